package dev.frontrow.assets;

import dev.frontrow.BadInputException;
import dev.frontrow.assets.gltf.GltfLoader;
import dev.frontrow.assets.gltf.ReadOptions;
import dev.frontrow.assets.source.AssetLocator;
import dev.frontrow.scene.Model;
import dev.frontrow.scene.TextureSource;
import java.nio.file.Path;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import org.joml.Vector3d;
import org.joml.Vector3dc;

/**
 * Reads one scene of a glTF 2.0 file, .glb or .gltf, into a {@link Model}.
 *
 * <p>The model has the scene's nodes, with their skins and morph targets, and the file's animations and material
 * variants. It has one part for each primitive of each node or GPU instance. Its cameras are in the file's order. By
 * default, everything that the scene uses is validated during the read, including its images, so a damaged file fails
 * here rather than during an upload.
 *
 * <p>The model holds no open file and no native memory, so there is nothing to close. Its images stay on the Java heap
 * in their encoded form, and are decoded for each upload; for a large world, see {@link Reader#imagesOnDisk}. Any
 * number of threads may read at once. A read validates images on a few threads of its own, which end before it returns.
 */
public final class Gltf {
    private static final Reader DEFAULTS = new Reader(new ReadOptions(Gltf::log));

    private Gltf() {}

    /**
     * Reads a file's default scene. The path may be on any file system, including that of a zip file.
     *
     * @throws BadInputException if the file, or one that it refers to, is missing, damaged or over a size limit
     */
    public static Model read(Path file) {
        return DEFAULTS.read(file);
    }

    /**
     * Reads the default scene of a resource in a game's jar. A named module must open the resource's package.
     *
     * @param owner a class in the jar or module that holds the resource
     * @param resource a name as {@link Class#getResource} takes it: relative to the root if it starts with a slash, and
     *     otherwise to the package of {@code owner}
     * @throws BadInputException if the resource, or one that it refers to, is missing, damaged or over a size limit
     */
    public static Model read(Class<?> owner, String resource) {
        return DEFAULTS.read(owner, resource);
    }

    /** Returns a reader with the default options. Chain its methods to change them, then call {@code read}. */
    public static Reader reader() {
        return DEFAULTS;
    }

    private static void log(String warning) {
        System.getLogger(Gltf.class.getName()).log(System.Logger.Level.WARNING, warning);
    }

    /**
     * Reads glTF files with a set of options. A reader is immutable: each method that sets an option returns a new one.
     * Its callbacks run on the thread that calls {@code read}.
     */
    public static final class Reader {
        private final ReadOptions options;

        private Reader(ReadOptions options) {
            this.options = options;
        }

        /**
         * Selects the scene to read by its index, from 0. Otherwise the reader takes the file's default scene, or its
         * first, or every node if the file has no scenes.
         */
        public Reader scene(int index) {
            if (index < 0) {
                throw new IllegalArgumentException("A scene's index must be 0 or more, not " + index);
            }
            return with(copy -> copy.scene = index);
        }

        /**
         * Sets whether a model may refer to files outside its own folder, by path or through a symbolic link. The
         * default is false, but a model in a jar or zip may always refer to any file in that archive. Nothing is ever
         * fetched from a network.
         */
        public Reader allowOutsideFiles(boolean allow) {
            return with(copy -> copy.allowOutside = allow);
        }

        /**
         * Sets whether to continue when an image is missing or cannot be decoded. If true, the reader gives a warning
         * and leaves that map out of its materials. If false, the default, the read fails. It always fails for an image
         * that is over a size limit, or is {@linkplain #allowOutsideFiles outside the allowed folder}. For an image
         * that {@linkplain #imagesOnDisk stays on disk}, this covers only a missing file or a bad header.
         */
        public Reader skipBrokenImages(boolean skip) {
            return with(copy -> copy.skipBrokenImages = skip);
        }

        /**
         * Makes {@code point}, in the file's coordinates, the origin of the model. Use it for a scene that lies far
         * from the file's origin, where floats are too coarse. The reader composes transforms in doubles, and subtracts
         * the point before rounding them to floats. Use the same point for all the files of one world. Unless the point
         * is zero, the model gets an extra root node named "(origin)".
         */
        public Reader origin(Vector3dc point) {
            var origin = new Vector3d(point);
            if (!origin.isFinite()) {
                throw new IllegalArgumentException("An origin must be finite, not " + origin);
            }
            return with(copy -> {
                copy.origin = origin;
                copy.chosenOrigin = null;
            });
        }

        /**
         * Lets each read choose its own {@link #origin}. It picks the centre of the meshes if they all lie far from the
         * file's origin, and zero otherwise.
         *
         * @param chosen receives the chosen point, in the file's coordinates
         */
        public Reader chooseOrigin(Consumer<Vector3dc> chosen) {
            Objects.requireNonNull(chosen, "chosen");
            return with(copy -> copy.chosenOrigin = chosen);
        }

        /**
         * Sets whether images stay on disk, so that the Java heap does not grow with the size of a world's textures. By
         * default, they are loaded and fully validated during the read. If they stay on disk, the read checks only
         * their headers, and each upload reads and validates what it needs. If the file is missing, changed or damaged
         * by then, the image's {@link TextureSource} throws a {@link BadInputException} that names it. Keep a zip file
         * system or class loader open for as long as the model is in use.
         */
        public Reader imagesOnDisk(boolean onDisk) {
            return imagesOnDiskAbove(onDisk ? 0 : ReadOptions.NEVER);
        }

        /**
         * Like {@link #imagesOnDisk}, but only for a model whose images total more than {@code bytes}. Each image
         * counts as its decoded size in RGBA8, or as its file size if that is larger.
         */
        public Reader imagesOnDiskAbove(long bytes) {
            if (bytes < 0) {
                throw new IllegalArgumentException(
                        "The size for imagesOnDiskAbove must be 0 bytes or more, not " + bytes);
            }
            return with(copy -> copy.imagesOnDiskAbove = bytes);
        }

        /**
         * Sets a listener for warnings. It receives one sentence for each kind of problem in the file that the reader
         * worked around. By default, warnings go to {@link System.Logger}.
         */
        public Reader onWarning(Consumer<String> warnings) {
            Objects.requireNonNull(warnings, "warnings");
            return with(copy -> copy.warnings = warnings);
        }

        /**
         * Sets a listener that receives the read's progress, from 0 to 1, in at most 101 calls. To cancel a read, throw
         * from the listener: the exception ends the read and reaches its caller.
         */
        public Reader onProgress(DoubleConsumer progress) {
            Objects.requireNonNull(progress, "progress");
            return with(copy -> copy.progress = progress);
        }

        /** Like {@link Gltf#read(Path)}, with this reader's options. */
        public Model read(Path file) {
            return GltfLoader.load(AssetLocator.of(file), options);
        }

        /** Like {@link Gltf#read(Class, String)}, with this reader's options. */
        public Model read(Class<?> owner, String resource) {
            return GltfLoader.load(AssetLocator.of(owner, resource), options);
        }

        private Reader with(Consumer<ReadOptions> change) {
            ReadOptions copy = options.copy();
            change.accept(copy);
            return new Reader(copy);
        }
    }
}

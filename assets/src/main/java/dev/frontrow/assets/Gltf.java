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
 * Reads a scene of a glTF 2.0 file, .glb or .gltf, into a {@link Model}.
 *
 * <p>The model has the scene's nodes, with their skins and morph targets, and the file's animations and material
 * variants. Its parts are one for each primitive of each node or GPU instance. Cameras keep the file's order.
 * Everything that the scene uses is checked, images
 * included, so no fault is left to be found during an upload.
 *
 * <p>The model holds no open file and no native memory, so there is nothing to close. Its images stay encoded on the
 * heap until they are uploaded; for a large world, see {@link Reader#imagesOnDisk}. Any number of threads may read at
 * once; a read verifies images on a few threads of its own, which end before it returns.
 */
public final class Gltf {
    private static final Reader DEFAULTS = new Reader(new ReadOptions(Gltf::log));

    private Gltf() {}

    /**
     * Reads the default scene of a file on any file system, a zip's included.
     *
     * @throws BadInputException if the file, or one that it names, is missing, broken or over a limit
     */
    public static Model read(Path file) {
        return DEFAULTS.read(file);
    }

    /**
     * Reads the default scene of a resource in a game's jar. A named module must open the resource's package.
     *
     * @param owner a class of the jar or module that holds the resource
     * @param resource a name as {@link Class#getResource} takes it: from the root if it starts with a slash, and
     *     otherwise from the package of {@code owner}
     * @throws BadInputException if the resource, or one that it names, is missing, broken or over a limit
     */
    public static Model read(Class<?> owner, String resource) {
        return DEFAULTS.read(owner, resource);
    }

    /** A reader with the default options, from which to derive others. */
    public static Reader reader() {
        return DEFAULTS;
    }

    private static void log(String warning) {
        System.getLogger(Gltf.class.getName()).log(System.Logger.Level.WARNING, warning);
    }

    /** Options for reading. Immutable: each option returns a new reader. Callbacks run on the thread that reads. */
    public static final class Reader {
        private final ReadOptions options;

        private Reader(ReadOptions options) {
            this.options = options;
        }

        /** Reads the scene with this index, from 0, in place of the file's default. */
        public Reader scene(int index) {
            if (index < 0) {
                throw new IllegalArgumentException("A scene's index cannot be " + index);
            }
            return with(copy -> copy.scene = index);
        }

        /**
         * Says whether a model may name files outside its own folder, by path or through a symbolic link. It may not
         * by default, though one in a jar or zip may name any file in it. Nothing is ever fetched from a network.
         */
        public Reader allowOutsideFiles(boolean allow) {
            return with(copy -> copy.allowOutside = allow);
        }

        /**
         * Says whether an image that is missing or cannot be decoded gives a warning, and materials without that map.
         * By default it ends the read. An image that is over a limit, or that the model may not name, always does.
         * Of an image that {@linkplain #imagesOnDisk stays on disk}, only the header is checked here.
         */
        public Reader skipBrokenImages(boolean skip) {
            return with(copy -> copy.skipBrokenImages = skip);
        }

        /**
         * Makes this point of the file the model's origin. Transforms are composed in doubles and rounded to floats
         * only after it is subtracted, so a scene that is far from the file's origin keeps its precision. Give the
         * same point to all the files of one world. Unless it is zero, the model gets one more root node, "(origin)".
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
         * Lets each read choose the {@link #origin}: the middle of the meshes if they are all far from the file's
         * origin, and otherwise zero.
         *
         * @param chosen receives the point, in the file's coordinates
         */
        public Reader chooseOrigin(Consumer<Vector3dc> chosen) {
            Objects.requireNonNull(chosen, "chosen");
            return with(copy -> copy.chosenOrigin = chosen);
        }

        /**
         * Says whether images stay on disk, so that memory does not grow with a world's texels. By default they are
         * loaded and checked in full. On disk, only their headers are checked now, and each upload reads and checks
         * what it needs. If a file has then vanished, changed or is damaged, its {@link TextureSource} throws a {@link
         * BadInputException} that names it. A zip file system or class loader must stay open while the model is used.
         */
        public Reader imagesOnDisk(boolean onDisk) {
            return imagesOnDiskAbove(onDisk ? 0 : ReadOptions.NEVER);
        }

        /**
         * Does as {@link #imagesOnDisk} only for a file whose images add up to more than this many bytes. Each counts
         * as its size in RGBA8, or as its file if that is larger.
         */
        public Reader imagesOnDiskAbove(long bytes) {
            if (bytes < 0) {
                throw new IllegalArgumentException("A size cannot be " + bytes + " bytes");
            }
            return with(copy -> copy.imagesOnDiskAbove = bytes);
        }

        /**
         * Takes a sentence for each kind of flaw that was worked around. By default they go to {@link System.Logger}.
         */
        public Reader onWarning(Consumer<String> warnings) {
            Objects.requireNonNull(warnings, "warnings");
            return with(copy -> copy.warnings = warnings);
        }

        /**
         * Takes the share of the work that is done, which rises to 1 in at most 101 calls. An exception that it throws
         * ends the read and reaches the caller, which is the way to cancel one.
         */
        public Reader onProgress(DoubleConsumer progress) {
            Objects.requireNonNull(progress, "progress");
            return with(copy -> copy.progress = progress);
        }

        /** Does as {@link Gltf#read(Path)}, with these options. */
        public Model read(Path file) {
            return GltfLoader.load(AssetLocator.of(file), options);
        }

        /** Does as {@link Gltf#read(Class, String)}, with these options. */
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

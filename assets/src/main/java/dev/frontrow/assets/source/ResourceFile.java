package dev.frontrow.assets.source;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.JarURLConnection;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.Path;
import java.util.jar.JarEntry;
import java.util.zip.ZipEntry;
import org.jspecify.annotations.Nullable;

/** A resource of a game. It is read through the class loader, which keeps one handle for a whole jar. */
final class ResourceFile extends AssetFile {
    private final Class<?> owner;
    private final String name;
    private final boolean seekable;
    private final @Nullable PathFile jar;

    private ResourceFile(Class<?> owner, String name, long size, boolean seekable, @Nullable PathFile jar) {
        super(size);
        this.owner = owner;
        this.name = name;
        this.seekable = seekable;
        this.jar = jar;
    }

    /** Finds a resource by its absolute name. One in a folder of classes is a plain file. */
    static AssetFile find(Class<?> owner, String name) throws IOException {
        URL url = owner.getResource(name);
        Path plain = localPath(url);
        if (plain != null) {
            return PathFile.find(plain);
        }
        if (url != null && url.getProtocol().equals("jar") && url.openConnection() instanceof JarURLConnection inJar) {
            JarEntry entry = inJar.getJarEntry();
            Path jar = localPath(inJar.getJarFileURL());
            if (entry != null && entry.getSize() >= 0 && jar != null) {
                boolean stored = entry.getMethod() == ZipEntry.STORED;
                return new ResourceFile(owner, name, entry.getSize(), stored, PathFile.find(jar));
            }
        }
        try (InputStream in = openStream(owner, name)) {
            return new ResourceFile(owner, name, in.transferTo(OutputStream.nullOutputStream()), false, null);
        }
    }

    @Override
    boolean seekable() {
        return seekable;
    }

    @Override
    ByteSource open(String label) throws IOException {
        if (jar != null) {
            jar.checkUnchanged();
        }
        return new InputStreamSource(label, size(), () -> openStream(owner, name), false);
    }

    static @Nullable Path localPath(@Nullable URL url) {
        try {
            return url != null && url.getProtocol().equals("file") ? Path.of(url.toURI()) : null;
        } catch (URISyntaxException | IllegalArgumentException e) {
            // Some class loaders do not escape their URLs. Their streams still work.
            return null;
        }
    }

    private static InputStream openStream(Class<?> owner, String name) throws IOException {
        InputStream in = owner.getResourceAsStream(name);
        if (in == null) {
            throw new IOException(whyMissing(owner, name));
        }
        return in;
    }

    private static String whyMissing(Class<?> owner, String name) {
        Module module = owner.getModule();
        String folder = name.substring(1, Math.max(1, name.lastIndexOf('/'))).replace('/', '.');
        if (module.isNamed()
                && module.getPackages().contains(folder)
                && !module.isOpen(folder, ResourceFile.class.getModule())) {
            return "module " + module.getName() + " must declare 'opens " + folder + ";'";
        }
        return owner.getName() + " finds no resource " + name;
    }
}

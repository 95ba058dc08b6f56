package dev.frontrow.assets.source;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.JarURLConnection;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A resource in a game's jar or module. */
final class ResourceLocator extends AssetLocator {
    private final Class<?> owner;
    private final String name;
    private @Nullable CaseInsensitiveNames neighbours;

    ResourceLocator(Class<?> owner, String resource) {
        super(resource, resource.substring(resource.lastIndexOf('/') + 1));
        this.owner = owner;
        name = resource.startsWith("/")
                ? resource
                : "/" + owner.getPackageName().replace('.', '/') + "/" + resource;
    }

    @Override
    AssetFile findSelf() throws IOException {
        return ResourceFile.find(owner, normalized(name));
    }

    @Override
    public ByteRange findRelative(String path, boolean allowOutside) throws IOException {
        String self = normalized(name);
        String folder = self.substring(0, self.lastIndexOf('/') + 1);
        String target = normalized(path.startsWith("/") ? path : folder + path);
        URL url = owner.getResource(target);
        if (url == null) {
            if (neighbours == null) {
                neighbours = listJar(self);
            }
            target = neighbours.find(target);
            url = owner.getResource(target);
        }
        // The class path has other jars too, and those are not the model's to read.
        if (!allowOutside
                && !target.startsWith(folder)
                && url != null
                && !root(url, target).equals(root(owner.getResource(self), self))) {
            throw new OutsideFolderException("jar");
        }
        return new ByteRange(ResourceFile.find(owner, target));
    }

    /** The absolute names of all that is in the same jar or folder of classes as a resource. */
    private CaseInsensitiveNames listJar(String resource) throws IOException {
        URL url = owner.getResource(resource);
        Path file = ResourceFile.localPath(url);
        if (file != null) {
            Path root = file.resolve("../".repeat(depth(resource))).normalize();
            try (Stream<Path> files = Files.walk(root)) {
                return new CaseInsensitiveNames(
                        files.map(each -> "/" + root.relativize(each).toString().replace('\\', '/')));
            } catch (UncheckedIOException e) {
                throw e.getCause();
            }
        }
        return new CaseInsensitiveNames(
                url != null && url.openConnection() instanceof JarURLConnection inJar
                        ? inJar.getJarFile().stream().map(entry -> "/" + entry.getName())
                        : Stream.empty());
    }

    /** The URL of the jar or folder of classes that holds a resource. */
    private static String root(@Nullable URL url, String resource) {
        String text = String.valueOf(url);
        for (int i = depth(resource); i > 0; i--) {
            text = text.substring(0, Math.max(0, text.lastIndexOf('/')));
        }
        return text;
    }

    private static int depth(String resource) {
        return (int) resource.chars().filter(c -> c == '/').count();
    }

    /** A jar does not resolve dots, and a folder on the class path would let them climb out of it. */
    private static String normalized(String path) throws IOException {
        List<String> steps = new ArrayList<>();
        for (String step : path.split("/", -1)) {
            if (step.equals("..")) {
                if (steps.isEmpty()) {
                    throw new IOException("it is above the root of the resources");
                }
                steps.remove(steps.size() - 1);
            } else if (!step.isEmpty() && !step.equals(".")) {
                steps.add(step);
            }
        }
        return "/" + String.join("/", steps);
    }
}

package dev.frontrow.assets.source;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** A resource in a game's jar or module. */
final class ResourceLocator extends AssetLocator {
    private final Class<?> owner;
    private final String name;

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
        if (!allowOutside && !target.startsWith(folder)) {
            throw outside();
        }
        return new ByteRange(ResourceFile.find(owner, target));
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

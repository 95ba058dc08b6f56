package dev.frontrow.assets.gltf;

import dev.frontrow.assets.image.EncodedImage;
import dev.frontrow.assets.image.Verification;
import dev.frontrow.assets.source.Blob;
import dev.frontrow.assets.source.Source;
import dev.frontrow.scene.Camera;
import dev.frontrow.scene.Material;
import dev.frontrow.scene.Mesh;
import dev.frontrow.scene.Model;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** One load: flattens a scene into a model, reading only what that scene uses, then verifies its images. */
public final class Loader {
    private record Surface(Mesh mesh, Material material) {}

    private final Element root;
    private final Options options;
    private final Warnings warnings;
    private final Limits limits = new Limits(Runtime.getRuntime().maxMemory());
    private final Hierarchy hierarchy;
    private final Placements placements;
    private final Meshes meshes;
    private final Images images;
    private final Materials materials;
    private final Map<Integer, List<Surface>> surfaces = new HashMap<>();
    private final Map<Integer, List<Camera>> cameras = new TreeMap<>();
    private int percent = -1;

    private Loader(Element root, Buffers buffers, Uris uris, Options options, Warnings warnings) {
        this.root = root;
        this.options = options;
        this.warnings = warnings;
        var accessors = new Accessors(root, buffers, limits);
        hierarchy = new Hierarchy(root);
        placements = new Placements(root, hierarchy, accessors);
        meshes = new Meshes(accessors, limits, warnings);
        images = new Images(root, buffers, uris, limits);
        materials = new Materials(root, new TextureMaps(root, images, warnings), warnings);
    }

    public static Model load(Source source, Options options) {
        try (Blob file = source.open()) {
            var container = Container.read(source.label(), file);
            var warnings = new Warnings(options.warnings());
            checkVersion(container.root().get("asset"));
            Extensions.check(container.root(), warnings);
            var uris = new Uris(source, options.allowOutside());
            try (var buffers = new Buffers(container, uris)) {
                return new Loader(container.root(), buffers, uris, options, warnings).load(source.fileName());
            }
        }
    }

    private static void checkVersion(Element asset) {
        Element version = asset.get("version");
        if (!version.text().startsWith("2.") && !version.text().equals("2")) {
            throw version.expected("2.0");
        }
        Element needed = asset.get("minVersion");
        if (!needed.text("2.0").equals("2.0")) {
            throw needed.expected("2.0");
        }
    }

    private Model load(String name) {
        if (root.get("animations").size() > 0 || root.get("skins").size() > 0) {
            warnOfMotion();
        }
        Model.Builder builder = Model.builder(name);
        List<Integer> nodes = hierarchy.nodesOf(scene());
        for (int i = 0; i < nodes.size(); i++) {
            report((int) (50L * i / nodes.size()));
            add(builder, hierarchy.node(nodes.get(i)));
        }
        cameras.values().forEach(posed -> posed.forEach(builder::add));
        Model model;
        try {
            model = builder.build();
        } catch (IllegalArgumentException e) {
            throw root.broken("has nodes that put its vertices beyond the range of a float");
        }
        List<EncodedImage> used = images.used();
        Verification.run(used, done -> report(50 + (int) (49L * done / used.size())));
        report(100);
        return model;
    }

    /** Null for a file with no scenes, which is a library of nodes. */
    private @Nullable Element scene() {
        Element scenes = root.get("scenes");
        if (options.scene() != Options.DEFAULT_SCENE) {
            if (options.scene() >= scenes.size()) {
                throw root.broken("has " + scenes.size() + (scenes.size() == 1 ? " scene" : " scenes")
                        + ", so there is no scene " + options.scene());
            }
            return scenes.at(options.scene());
        }
        if (scenes.size() == 0) {
            return null;
        }
        return root.get("scene").present() ? root.get("scene").in(scenes) : scenes.at(0);
    }

    private void add(Model.Builder builder, Element node) {
        Element mesh = node.get("mesh");
        List<Surface> drawn = mesh.present() ? surfaces(mesh.in(root.get("meshes"))) : List.of();
        if (!drawn.isEmpty()) {
            limits.place((long) drawn.size() * placements.count(node), node);
            placements.forEach(node, place -> {
                for (Surface surface : drawn) {
                    builder.add(surface.mesh, surface.material, place);
                }
            });
        }
        Element camera = node.get("camera");
        if (camera.present()) {
            limits.place(1, node);
            Element definition = camera.in(root.get("cameras"));
            cameras.computeIfAbsent(definition.index(), index -> new ArrayList<>())
                    .add(Optics.camera(definition, hierarchy.world(node)));
        }
        Element light = node.extension(Extensions.LIGHTS).get("light");
        if (light.present()) {
            limits.place(1, node);
            Element definition = light.in(root.extension(Extensions.LIGHTS).get("lights"));
            builder.add(Optics.light(definition, hierarchy.world(node), warnings));
        }
    }

    private List<Surface> surfaces(Element mesh) {
        List<Surface> drawn = surfaces.get(mesh.index());
        if (drawn == null) {
            Element primitives = mesh.get("primitives");
            drawn = new ArrayList<>(primitives.size());
            for (int i = 0; i < primitives.size(); i++) {
                Element primitive = primitives.at(i);
                if (primitive.get("targets").size() > 0) {
                    warnOfMotion();
                }
                Mesh shape = meshes.of(mesh, primitive);
                if (shape != null) {
                    drawn.add(new Surface(shape, materials.of(primitive.get("material"))));
                }
            }
            surfaces.put(mesh.index(), drawn);
        }
        return drawn;
    }

    private void warnOfMotion() {
        warnings.add(root, "has skins, morph targets or animations, and is shown at rest");
    }

    private void report(int reached) {
        if (reached > percent) {
            percent = reached;
            options.progress().accept(reached / 100.0);
        }
    }
}

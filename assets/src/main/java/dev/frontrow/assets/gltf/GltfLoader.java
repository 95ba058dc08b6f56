package dev.frontrow.assets.gltf;

import dev.frontrow.assets.image.EncodedImage;
import dev.frontrow.assets.image.ImageVerifier;
import dev.frontrow.assets.source.AssetLocator;
import dev.frontrow.assets.source.ByteRange;
import dev.frontrow.assets.source.OpenFiles;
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
public final class GltfLoader {
    private record Surface(Mesh mesh, Material material) {}

    private final JsonValue root;
    private final ReadOptions options;
    private final WarningLog warnings;
    private final LoadLimits limits = new LoadLimits(Runtime.getRuntime().maxMemory());
    private final NodeHierarchy hierarchy;
    private final MeshTransforms placements;
    private final MeshReader meshes;
    private final ImageReader images;
    private final MaterialReader materials;
    private final Map<Integer, List<Surface>> surfaces = new HashMap<>();
    private final Map<Integer, List<Camera>> cameras = new TreeMap<>();
    private int percent = -1;

    private GltfLoader(
            JsonValue root, BufferViews buffers, UriResolver uris, ReadOptions options, WarningLog warnings) {
        this.root = root;
        this.options = options;
        this.warnings = warnings;
        var accessors = new AccessorReader(root, buffers, limits);
        hierarchy = new NodeHierarchy(root);
        placements = new MeshTransforms(root, hierarchy, accessors);
        meshes = new MeshReader(accessors, limits, warnings);
        images = new ImageReader(root, buffers, uris, limits, options, warnings);
        materials = new MaterialReader(root, new TextureInfoReader(root, images, warnings), warnings);
    }

    public static Model load(AssetLocator source, ReadOptions options) {
        try (var files = new OpenFiles()) {
            ByteRange whole = source.find();
            var container = GltfContainer.read(source.label(), whole, files.get(whole, source::label));
            var warnings = new WarningLog(options.warnings);
            checkVersion(container.root().get("asset"));
            GltfExtensions.check(container.root(), warnings);
            var uris = new UriResolver(source, options.allowOutside);
            var buffers = new BufferViews(container, uris, files);
            return new GltfLoader(container.root(), buffers, uris, options, warnings).load(source.fileName());
        }
    }

    private static void checkVersion(JsonValue asset) {
        JsonValue version = asset.get("version");
        if (!version.text().startsWith("2.") && !version.text().equals("2")) {
            throw version.expected("2.0");
        }
        JsonValue needed = asset.get("minVersion");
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
        List<EncodedImage> used = images.inMemory();
        ImageVerifier.run(used, done -> report(50 + (int) (49L * done / used.size())));
        report(100);
        return model;
    }

    /** Null for a file with no scenes, which is a library of nodes. */
    private @Nullable JsonValue scene() {
        JsonValue scenes = root.get("scenes");
        if (options.scene != ReadOptions.DEFAULT_SCENE) {
            if (options.scene >= scenes.size()) {
                throw root.broken("has " + scenes.size() + (scenes.size() == 1 ? " scene" : " scenes")
                        + ", so there is no scene " + options.scene);
            }
            return scenes.at(options.scene);
        }
        if (scenes.size() == 0) {
            return null;
        }
        return root.get("scene").present() ? root.get("scene").in(scenes) : scenes.at(0);
    }

    private void add(Model.Builder builder, JsonValue node) {
        JsonValue mesh = node.get("mesh");
        List<Surface> drawn = mesh.present() ? surfaces(mesh.in(root.get("meshes"))) : List.of();
        if (!drawn.isEmpty()) {
            limits.place((long) drawn.size() * placements.count(node), node);
            placements.forEach(node, place -> {
                for (Surface surface : drawn) {
                    builder.add(surface.mesh, surface.material, place);
                }
            });
        }
        JsonValue camera = node.get("camera");
        if (camera.present()) {
            limits.place(1, node);
            JsonValue definition = camera.in(root.get("cameras"));
            cameras.computeIfAbsent(definition.index(), index -> new ArrayList<>())
                    .add(CamerasAndLights.camera(definition, hierarchy.world(node)));
        }
        JsonValue light = node.extension(GltfExtensions.LIGHTS).get("light");
        if (light.present()) {
            limits.place(1, node);
            JsonValue definition =
                    light.in(root.extension(GltfExtensions.LIGHTS).get("lights"));
            builder.add(CamerasAndLights.light(definition, hierarchy.world(node), warnings));
        }
    }

    private List<Surface> surfaces(JsonValue mesh) {
        List<Surface> drawn = surfaces.get(mesh.index());
        if (drawn == null) {
            JsonValue primitives = mesh.get("primitives");
            drawn = new ArrayList<>(primitives.size());
            for (int i = 0; i < primitives.size(); i++) {
                JsonValue primitive = primitives.at(i);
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
            options.progress.accept(reached / 100.0);
        }
    }
}

package dev.frontrow.assets.gltf;

import dev.frontrow.assets.source.AssetLocator;
import dev.frontrow.assets.source.ByteRange;
import dev.frontrow.assets.source.OpenFiles;
import dev.frontrow.scene.Camera;
import dev.frontrow.scene.Mesh;
import dev.frontrow.scene.Model;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.joml.Matrix4dc;
import org.joml.Matrix4f;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;

/** One load: reads the meshes and materials that a scene uses, verifies their images, then flattens the nodes. */
public final class GltfLoader {
    /** A primitive that has something to draw, and the reference to its material. */
    private record Surface(Mesh mesh, JsonValue material) {}

    private final JsonValue root;
    private final ReadOptions options;
    private final WarningLog warnings;
    private final LoadLimits limits;
    private final NodeHierarchy hierarchy;
    private final MeshTransforms placements;
    private final MeshReader meshes;
    private final ImageReader images;
    private final MaterialReader materials;
    private final Map<Integer, List<Surface>> surfaces = new HashMap<>();
    private final Map<Integer, List<Camera>> cameras = new TreeMap<>();
    private int percent = -1;

    private GltfLoader(
            JsonValue root,
            BufferViews buffers,
            UriResolver uris,
            LoadLimits limits,
            ReadOptions options,
            WarningLog warnings) {
        this.limits = limits;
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
            var limits = new LoadLimits(Runtime.getRuntime().maxMemory());
            var buffers = new BufferViews(container, uris, files, limits);
            return new GltfLoader(container.root(), buffers, uris, limits, options, warnings).load(source.fileName());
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
        List<JsonValue> nodes =
                hierarchy.nodesOf(scene()).stream().map(hierarchy::node).toList();
        for (int i = 0; i < nodes.size(); i++) {
            report((int) (50L * i / nodes.size()));
            int drawn = surfacesOf(nodes.get(i)).size();
            if (drawn > 0) {
                limits.place((long) drawn * placements.count(nodes.get(i)), nodes.get(i));
            }
        }
        verifyImages();
        Vector3dc origin = origin(nodes);
        Model.Builder builder = Model.builder(name);
        nodes.forEach(node -> add(builder, node, origin));
        cameras.values().forEach(posed -> posed.forEach(builder::add));
        Model model;
        try {
            model = builder.build();
        } catch (IllegalArgumentException e) {
            throw root.broken("has nodes that put its vertices beyond the range of a float");
        }
        report(100);
        return model;
    }

    /** A material that loses an image is made again, which may load that image's fallback. */
    private void verifyImages() {
        while (!images.verify(done -> report(50 + (int) (49 * done)))) {
            materials.forget();
            surfaces.values().forEach(drawn -> drawn.forEach(surface -> materials.of(surface.material)));
        }
    }

    private Vector3dc origin(List<JsonValue> nodes) {
        if (options.chosenOrigin == null) {
            return options.origin;
        }
        var chooser = new OriginChooser();
        for (JsonValue node : nodes) {
            List<Surface> drawn = surfacesOf(node);
            if (!drawn.isEmpty()) {
                placements.forEach(node, place -> drawn.forEach(surface -> chooser.add(surface.mesh, place)));
            }
        }
        Vector3d origin = chooser.origin();
        options.chosenOrigin.accept(new Vector3d(origin));
        return origin;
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
        long chosen = root.get("scene").whole(0);
        if (chosen >= scenes.size()) {
            throw root.get("scene")
                    .broken("is " + chosen + ", but scenes has " + scenes.size()
                            + " entries; use Gltf.reader().scene(0) (for frontrow view, --scene 0)");
        }
        return scenes.at((int) chosen);
    }

    private void add(Model.Builder builder, JsonValue node, Vector3dc origin) {
        List<Surface> drawn = surfacesOf(node);
        if (!drawn.isEmpty()) {
            placements.forEach(node, place -> {
                Matrix4f transform = inModel(place, origin, node);
                for (Surface surface : drawn) {
                    builder.add(surface.mesh, materials.of(surface.material), transform);
                }
            });
        }
        JsonValue camera = node.get("camera");
        if (camera.present()) {
            limits.place(1, node);
            JsonValue definition = camera.in(root.get("cameras"));
            cameras.computeIfAbsent(definition.index(), index -> new ArrayList<>())
                    .add(CamerasAndLights.camera(definition, inModel(hierarchy.world(node), origin, node)));
        }
        JsonValue light = node.extension(GltfExtensions.LIGHTS).get("light");
        if (light.present() && hierarchy.isVisible(node)) {
            limits.place(1, node);
            JsonValue definition =
                    light.in(root.extension(GltfExtensions.LIGHTS).get("lights"));
            builder.add(CamerasAndLights.light(definition, inModel(hierarchy.world(node), origin, node), warnings));
        }
    }

    /** The one place where a transform is rounded to floats. */
    private static Matrix4f inModel(Matrix4dc world, Vector3dc origin, JsonValue node) {
        Matrix4f transform = new Matrix4f(world)
                .setTranslation((float) (world.m30() - origin.x()), (float) (world.m31() - origin.y()), (float)
                        (world.m32() - origin.z()))
                .determineProperties();
        if (!transform.isFinite()) {
            throw node.broken("has a transform that overflows");
        }
        return transform;
    }

    /** What a node draws. The first call for a mesh reads it and its materials. */
    private List<Surface> surfacesOf(JsonValue node) {
        if (!node.get("mesh").present() || !hierarchy.isVisible(node)) {
            return List.of();
        }
        JsonValue mesh = node.get("mesh").in(root.get("meshes"));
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
                    materials.of(primitive.get("material"));
                    drawn.add(new Surface(shape, primitive.get("material")));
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

package dev.frontrow.assets.gltf;

import dev.frontrow.BadInputException;
import dev.frontrow.assets.gltf.SurfaceReader.Surface;
import dev.frontrow.assets.source.AssetLocator;
import dev.frontrow.assets.source.ByteRange;
import dev.frontrow.assets.source.OpenFiles;
import dev.frontrow.scene.Model;
import java.util.ArrayList;
import java.util.List;
import org.joml.Matrix4d;
import org.joml.Matrix4dc;
import org.joml.Matrix4f;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;

/** One load: reads the meshes and materials that a scene uses, verifies their images, then adds nodes and animations. */
public final class GltfLoader {
    private final JsonValue root;
    private final ReadOptions options;
    private final WarningLog warnings;
    private final LoadLimits limits;
    private final NodeHierarchy hierarchy;
    private final AccessorReader accessors;
    private final GpuInstances instances;
    private final SkinReader skins;
    private final ImageReader images;
    private final SurfaceReader surfaces;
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
        accessors = new AccessorReader(root, buffers, limits);
        hierarchy = new NodeHierarchy(root);
        instances = new GpuInstances(accessors);
        skins = new SkinReader(root, hierarchy, accessors, limits, warnings);
        images = new ImageReader(root, buffers, uris, limits, options, warnings);
        var materials = new MaterialReader(root, new TextureInfoReader(root, images, warnings), warnings);
        surfaces = new SurfaceReader(root, new MeshReader(root, accessors, limits, warnings), materials, limits);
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
        JsonValue scene = scene();
        List<JsonValue> nodes =
                hierarchy.nodesOf(scene).stream().map(hierarchy::node).toList();
        List<JsonValue> drawing = readMeshes(nodes);
        // A material that loses an image is made again, which may load that image's fallback.
        while (!images.verify(done -> report(50 + (int) (49 * done)))) {
            surfaces.remakeMaterials();
        }
        Model.Builder builder = Model.builder(name);
        if (scene != null) {
            builder.extras(Extras.of(scene, limits, warnings));
        }
        surfaces.variantNames().forEach(builder::variant);
        var modelNodes = new NodeReader(root, hierarchy, builder, limits, warnings);
        modelNodes.addNodes(nodes, origin(drawing));
        drawing.forEach(node -> modelNodes.addMesh(node, surfaces.of(node), instances, skins));
        addClips(builder, modelNodes);
        Model model;
        try {
            model = builder.build();
        } catch (IllegalArgumentException e) {
            throw overflow(nodes);
        }
        report(100);
        return model;
    }

    /** Returns the nodes that have something to draw, hidden or not. */
    private List<JsonValue> readMeshes(List<JsonValue> nodes) {
        List<JsonValue> drawing = new ArrayList<>();
        for (int i = 0; i < nodes.size(); i++) {
            report((int) (50L * i / nodes.size()));
            JsonValue node = nodes.get(i);
            int drawn = surfaces.of(node).size();
            if (drawn > 0) {
                limits.place((long) drawn * instances.count(node), node);
                drawing.add(node);
            }
        }
        return drawing;
    }

    private void addClips(Model.Builder builder, NodeReader modelNodes) {
        JsonValue animations = root.get("animations");
        LoadLimits.check(root, animations.size(), LoadLimits.ANIMATIONS, "animations");
        var reader = new AnimationReader(hierarchy, modelNodes, accessors, limits, warnings);
        for (int i = 0; i < animations.size(); i++) {
            builder.add(reader.read(animations.at(i)));
        }
    }

    /** Everything else that a model refuses has been checked by now. */
    private BadInputException overflow(List<JsonValue> nodes) {
        for (JsonValue node : nodes) {
            if (!new Matrix4f(hierarchy.world(node)).isFinite()) {
                return node.broken("has a transform that overflows");
            }
        }
        return root.broken("has nodes, skins or morph weights that put its vertices beyond the range of a float");
    }

    private Vector3dc origin(List<JsonValue> drawing) {
        if (options.chosenOrigin == null) {
            return options.origin;
        }
        var chooser = new OriginChooser();
        var placed = new Matrix4d();
        for (JsonValue node : drawing) {
            if (hierarchy.isVisible(node)) {
                JsonValue skin = node.get("skin");
                Matrix4dc world = skin.present() ? skins.bindPose(skin) : hierarchy.world(node);
                List<Surface> drawn = surfaces.of(node);
                instances.forEach(node, place -> {
                    world.mul(place, placed);
                    drawn.forEach(surface -> chooser.add(surface.mesh(), placed));
                });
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

    private void report(int reached) {
        if (reached > percent) {
            percent = reached;
            options.progress.accept(reached / 100.0);
        }
    }
}

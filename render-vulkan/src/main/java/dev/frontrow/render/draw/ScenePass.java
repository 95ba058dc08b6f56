package dev.frontrow.render.draw;

import static org.lwjgl.vulkan.VK13.*;

import dev.frontrow.render.gpu.DeletionStack;
import dev.frontrow.render.gpu.RenderDevice;
import dev.frontrow.render.gpu.Timeline;
import dev.frontrow.render.gpu.Workers;
import dev.frontrow.render.upload.GpuAssets;
import dev.frontrow.render.upload.GpuMesh;
import dev.frontrow.scene.Asset;
import dev.frontrow.scene.Environment;
import dev.frontrow.scene.Model;
import dev.frontrow.scene.View;
import dev.frontrow.world.DemandCollector;
import dev.frontrow.world.World;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToIntFunction;
import org.joml.Vector3f;
import org.joml.Vector3fc;
import org.jspecify.annotations.Nullable;
import org.lwjgl.vulkan.VkCommandBuffer;

/**
 * The forward pass. A frame is {@link #collect}, which does all that can run out of memory, then {@link #write} once the
 * allocator has made its moves, then {@link #record}.
 */
public final class ScenePass {
    private static final Vector3fc BLACK = new Vector3f();

    private final DeletionStack cleanup = new DeletionStack();
    private final World world;
    private final GpuAssets assets;
    private final RenderTargets targets;
    private final DemandCollector sight;
    private final ShaderLayout layout;
    private final Pipelines pipelines;
    private final FrameSet[] sets = new FrameSet[Timeline.FRAMES_IN_FLIGHT];
    private final MaterialTable materials;
    private final DrawList list;
    private final Lighting lighting = new Lighting();
    private final List<ViewPass> views = new ArrayList<>();
    private final Vector3f firstEye = new Vector3f();
    private final long[] vertexBuffer = new long[1];
    private final long[] noOffset = new long[1];
    private Environment environment = Environment.DAYLIGHT;
    private FrameSet set;
    private int viewCount;
    private int drawCalls;
    private long triangles;

    public ScenePass(
            RenderDevice device,
            World world,
            GpuAssets assets,
            RenderTargets targets,
            Workers workers,
            int anisotropy) {
        this.world = world;
        this.assets = assets;
        this.targets = targets;
        device.cleanup().add(cleanup::close);
        sight = new DemandCollector(world);
        layout = ShaderLayout.create(device);
        pipelines = new Pipelines(device, new PipelineFactory(device, layout, targets.format()), workers);
        var samplers = new Samplers(device, anisotropy);
        for (int i = 0; i < sets.length; i++) {
            sets[i] = new FrameSet(device, layout, samplers);
        }
        set = sets[0];
        materials = new MaterialTable(world.catalog(), assets);
        list = new DrawList(world, assets, materials);
    }

    public void setEnvironment(Environment environment) {
        this.environment = environment;
    }

    public void setTint(@Nullable ToIntFunction<Asset> tint) {
        list.tint = tint;
    }

    /** Starts compiling what a model will need. */
    public void prepare(Model model) {
        pipelines.prepare(model);
    }

    /** Culls for each view, reports the demand to the allocator, and sorts what is seen. */
    public void collect(List<View> frameViews, int frameInFlight) {
        set = sets[frameInFlight];
        viewCount = frameViews.size();
        drawCalls = 0;
        triangles = 0;
        materials.clear();
        list.clear();
        sight.begin();
        for (int i = 0; i < viewCount; i++) {
            if (i == views.size()) {
                views.add(new ViewPass(cleanup));
            }
            View view = frameViews.get(i);
            float aspect = views.get(i).set(view, targets.width(), targets.height());
            list.add(sight.look(view.camera(), aspect), view.camera());
            views.get(i).end = list.size();
            if (i == 0) {
                firstEye.set(view.camera().eye());
            }
        }
        sight.finish();
        int textures = assets.report(sight);
        set.reserve(list.size(), materials.size(), textures, world.catalog().assetLimit());
    }

    /** Fills the frame's buffers and descriptors. The scene may change after this. */
    public void write() {
        lighting.write(set.lighting.bytes(), environment, world.lit(), firstEye);
        materials.write(set.materials.bytes(), set);
        list.write(set.instances.bytes());
    }

    /** Begins the pass and draws every view. The caller ends the pass. */
    public void record(VkCommandBuffer commands) {
        Vector3fc background = environment.background().orElse(BLACK);
        targets.begin(commands, background);
        set.bind(commands);
        vertexBuffer[0] = set.instances.handle();
        vkCmdBindVertexBuffers(commands, 1, vertexBuffer, noOffset);
        for (int i = 0, start = 0; i < viewCount; start = views.get(i++).end) {
            ViewPass view = views.get(i);
            if (i > 0) {
                view.clear(commands, background);
            }
            view.bind(commands, layout);
            int blended = start;
            while (blended < view.end && (list.variant(blended) & Variant.BLEND) == 0) {
                blended++;
            }
            draw(commands, start, blended);
            // After what is opaque, so that it is shaded only where it shows.
            if (environment.background().isEmpty()) {
                use(commands, Pipelines.SKY | Variant.DOUBLE_SIDED);
                vkCmdDraw(commands, 3, 1, 0, 0);
            }
            draw(commands, blended, view.end);
        }
    }

    /** The parts of the last frame, over all its views. */
    public int parts() {
        return list.size();
    }

    public int drawCalls() {
        return drawCalls;
    }

    public long triangles() {
        return triangles;
    }

    private void draw(VkCommandBuffer commands, int from, int to) {
        int bound = -1;
        for (int first = from, next; first < to; first = next) {
            int variant = list.variant(first);
            // Glass shows its own far side through its near side, so each piece is drawn back faces first.
            boolean twice = (variant & Variant.BLEND) != 0 && (variant & Variant.DOUBLE_SIDED) != 0;
            next = first + 1;
            while (!twice && next < to && list.variant(next) == variant && list.mesh(next) == list.mesh(first)) {
                next++;
            }
            if (variant != bound) {
                use(commands, variant);
                bound = variant;
            }
            GpuMesh mesh = assets.mesh(list.mesh(first));
            vertexBuffer[0] = mesh.resource().handle();
            vkCmdBindVertexBuffers(commands, 0, vertexBuffer, noOffset);
            mesh.bindIndices(commands);
            if (twice && mesh.triangleCount() > 0) {
                vkCmdSetCullMode(commands, VK_CULL_MODE_FRONT_BIT);
                mesh.draw(commands, first, 1);
                vkCmdSetCullMode(commands, VK_CULL_MODE_BACK_BIT);
                drawCalls++;
            }
            mesh.draw(commands, first, next - first);
            drawCalls++;
            triangles += (long) mesh.triangleCount() * (next - first);
        }
    }

    private void use(VkCommandBuffer commands, int variant) {
        vkCmdBindPipeline(commands, VK_PIPELINE_BIND_POINT_GRAPHICS, pipelines.get(variant));
        vkCmdSetCullMode(commands, (variant & Variant.DOUBLE_SIDED) != 0 ? VK_CULL_MODE_NONE : VK_CULL_MODE_BACK_BIT);
        vkCmdSetFrontFace(
                commands,
                (variant & Variant.MIRRORED) != 0 ? VK_FRONT_FACE_CLOCKWISE : VK_FRONT_FACE_COUNTER_CLOCKWISE);
    }
}

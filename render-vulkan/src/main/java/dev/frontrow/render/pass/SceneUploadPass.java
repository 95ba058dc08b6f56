package dev.frontrow.render.pass;

import static org.lwjgl.vulkan.VK10.VK_BUFFER_USAGE_UNIFORM_BUFFER_BIT;

import dev.frontrow.demand.CameraView;
import dev.frontrow.memory.Tag;
import dev.frontrow.render.gpu.MappedBuffer;
import dev.frontrow.render.gpu.PerFrameBuffer;
import dev.frontrow.render.gpu.RenderDevice;
import dev.frontrow.render.gpu.ResourceUses;
import dev.frontrow.render.gpuscene.GpuScene;
import dev.frontrow.render.pipeline.Binding;
import dev.frontrow.world.World;
import java.util.List;
import org.joml.Vector3f;
import org.joml.Vector3fc;

/** Writes the frame's lights, and copies what has changed in the scene's tables to video memory. */
public final class SceneUploadPass implements Pass {
    private static final Vector3fc ORIGIN = new Vector3f();

    private final World world;
    private final GpuScene scene;
    private final Lighting lighting = new Lighting();
    private final PerFrameBuffer uniforms;

    public SceneUploadPass(RenderDevice device, World world, GpuScene scene) {
        this.world = world;
        this.scene = scene;
        uniforms = new PerFrameBuffer(device, VK_BUFFER_USAGE_UNIFORM_BUFFER_BIT, Tag.dynamic("lighting"), 0);
    }

    @Override
    public void prepare(FrameState frame) {
        MappedBuffer buffer = uniforms.reserve(frame.slot(), Lighting.BYTES);
        List<CameraView> cameras = frame.cameras();
        Vector3fc eye = cameras.isEmpty() ? ORIGIN : cameras.get(0).camera().eye();
        lighting.write(buffer.bytes(), frame.environment(), world.shown(), eye);
        frame.descriptors.setBuffer(Binding.FRAME, buffer.handle());
    }

    @Override
    public boolean isNeeded(FrameState frame) {
        return scene.hasChanges();
    }

    @Override
    public void declare(FrameState frame, ResourceUses uses) {
        scene.declareUpload(uses);
    }

    @Override
    public void record(FrameState frame) {
        scene.upload(frame.commands(), frame.slot());
    }
}

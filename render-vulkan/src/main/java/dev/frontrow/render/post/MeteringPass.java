package dev.frontrow.render.post;

import static org.lwjgl.vulkan.VK10.VK_BUFFER_USAGE_TRANSFER_DST_BIT;
import static org.lwjgl.vulkan.VK10.VK_FORMAT_R32G32B32A32_SFLOAT;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_ASPECT_COLOR_BIT;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_USAGE_SAMPLED_BIT;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_USAGE_TRANSFER_DST_BIT;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_USAGE_TRANSFER_SRC_BIT;
import static org.lwjgl.vulkan.VK10.VK_WHOLE_SIZE;
import static org.lwjgl.vulkan.VK10.vkCmdCopyImageToBuffer;

import dev.frontrow.lighting.AutoExposure;
import dev.frontrow.memory.Tag;
import dev.frontrow.render.gpu.Barriers;
import dev.frontrow.render.gpu.Blits;
import dev.frontrow.render.gpu.ImageViews;
import dev.frontrow.render.gpu.PerFrameBuffer;
import dev.frontrow.render.gpu.QueueTransfer;
import dev.frontrow.render.gpu.RenderDevice;
import dev.frontrow.render.gpu.ResourceState;
import dev.frontrow.render.gpu.ResourceUses;
import dev.frontrow.render.gpu.Timeline;
import dev.frontrow.render.pass.FrameState;
import dev.frontrow.render.pass.Pass;
import dev.frontrow.render.pass.RenderTarget;
import dev.frontrow.world.World;
import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.util.Arrays;
import org.lwjgl.vulkan.VkBufferImageCopy;
import org.lwjgl.vulkan.VkCommandBuffer;

/**
 * Measures an HDR frame's brightness for automatic exposure. It copies a grid of samples to where the CPU reads them when
 * the frame's slot comes round again, so nothing waits.
 */
public final class MeteringPass implements Pass {
    private static final int SIDE = 32;
    private static final int BYTES = SIDE * SIDE * 4 * Float.BYTES;

    /** For a game that never advances its scene. */
    private static final double FRAME_SECONDS = 1 / 60.0;

    private final World world;
    private final AutoExposure exposure = new AutoExposure();
    private final RenderTarget samples;
    private final PerFrameBuffer answers;
    private final FloatBuffer read = FloatBuffer.allocate(BYTES / Float.BYTES);
    private final Blits blits;
    private final Barriers barriers;
    private final VkBufferImageCopy.Buffer region;

    /** For each slot, the whole exposure of the frame that was measured, or 0. */
    private final float[] exposures = new float[Timeline.FRAMES_IN_FLIGHT];

    private double lastSeconds;
    private boolean on;

    public MeteringPass(RenderDevice device, ImageViews views, World world) {
        this.world = world;
        int usage = VK_IMAGE_USAGE_SAMPLED_BIT | VK_IMAGE_USAGE_TRANSFER_SRC_BIT | VK_IMAGE_USAGE_TRANSFER_DST_BIT;
        samples = new RenderTarget(
                device, views, "exposure samples", VK_FORMAT_R32G32B32A32_SFLOAT, usage, RenderTarget.Shape.PLAIN);
        answers = new PerFrameBuffer(device, VK_BUFFER_USAGE_TRANSFER_DST_BIT, Tag.readback("exposure"), BYTES);
        blits = new Blits(device.cleanup());
        barriers = new Barriers(device.cleanup());
        region = device.cleanup().own(VkBufferImageCopy.calloc(1));
        region.imageSubresource().set(VK_IMAGE_ASPECT_COLOR_BIT, 0, 0, 1);
        region.imageExtent().set(SIDE, SIDE, 1);
    }

    /** What every view's exposure is multiplied by. It is 1 without automatic exposure. */
    public float factor() {
        return exposure.factor();
    }

    /** Takes in the last measurement of this slot. It comes before anything reads the {@link #factor}. */
    public void beginFrame(FrameState frame) {
        on = frame.targets.isHdr() && frame.environments.main().autoExposure();
        double seconds = world.seconds() > lastSeconds ? world.seconds() - lastSeconds : FRAME_SECONDS;
        lastSeconds = world.seconds();
        if (!on) {
            exposure.reset();
            samples.release();
            Arrays.fill(exposures, 0);
            return;
        }
        samples.fit(SIDE, SIDE);
        ByteBuffer answer = answers.reserve(frame.slot(), BYTES).bytes();
        for (int i = 0; i < read.capacity(); i++) {
            read.put(i, answer.getFloat(i * Float.BYTES));
            // A driver that runs nothing then reports black, which is ignored.
            answer.putFloat(i * Float.BYTES, 0);
        }
        exposure.measure(read, SIDE * SIDE, exposures[frame.slot()]);
        exposure.advance(seconds);
    }

    @Override
    public boolean isNeeded(FrameState frame) {
        return on;
    }

    @Override
    public void declare(FrameState frame, ResourceUses uses) {
        uses.use(frame.targets.light.resource, ResourceState.COPY_FROM);
        uses.overwrite(samples.resource, ResourceState.COPY_TO);
    }

    @Override
    public void record(FrameState frame) {
        VkCommandBuffer commands = frame.commands();
        RenderTarget light = frame.targets.light;
        blits.from(light.width(), light.height())
                .to(SIDE, SIDE)
                .scale(commands, light.resource.handle(), samples.resource.handle());
        ResourceUses uses = frame.beginUses();
        uses.use(samples.resource, ResourceState.COPY_FROM);
        uses.end();
        long answer = answers.get(frame.slot()).handle();
        vkCmdCopyImageToBuffer(commands, samples.resource.handle(), ResourceState.COPY_FROM.layout(), answer, region);
        barriers.buffer(
                commands, answer, 0, VK_WHOLE_SIZE, ResourceState.COPY_TO, ResourceState.HOST_READ, QueueTransfer.NONE);
        barriers.record(commands);
        exposures[frame.slot()] = factor() * frame.environments.main().exposure();
    }
}

package dev.frontrow.render.present;

import static org.assertj.core.api.Assertions.assertThat;
import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.vulkan.EXTHeadlessSurface.vkCreateHeadlessSurfaceEXT;
import static org.lwjgl.vulkan.VK10.VK_FORMAT_R8G8B8A8_UNORM;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_USAGE_TRANSFER_SRC_BIT;
import static org.lwjgl.vulkan.VK10.vkDeviceWaitIdle;

import dev.frontrow.memory.GpuAllocator;
import dev.frontrow.memory.GpuImage;
import dev.frontrow.memory.Tag;
import dev.frontrow.render.context.DeviceRequirements;
import dev.frontrow.render.context.VulkanContext;
import dev.frontrow.render.gpu.Barriers;
import dev.frontrow.render.gpu.CommandPool;
import dev.frontrow.render.gpu.DeletionStack;
import dev.frontrow.render.gpu.DeviceLimits;
import dev.frontrow.render.gpu.RenderDevice;
import dev.frontrow.render.gpu.ResourceState;
import dev.frontrow.render.gpu.Timeline;
import dev.frontrow.settings.Settings;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VkCommandBuffer;
import org.lwjgl.vulkan.VkHeadlessSurfaceCreateInfoEXT;
import org.lwjgl.vulkan.VkInstance;

/** A swapchain on a surface that no window system shows. Closing it fails the test on a validation error or a leak. */
public final class HeadlessWindow implements AutoCloseable {
    private static final int SIDE = 32;

    final Swapchain swapchain;
    private final DeletionStack cleanup = new DeletionStack();
    private final VulkanContext context;
    private final Timeline frames;
    private final CommandPool commands;
    private final Barriers barriers;
    private final GpuImage picture;

    HeadlessWindow(int presentMode) {
        Settings settings = Settings.builder().isolated().validation(true).build();
        context = VulkanContext.open(settings, HeadlessWindow::createSurface, DeviceRequirements.RENDERER);
        cleanup.add(context::close);
        GpuAllocator allocator = GpuAllocator.create(context.device(), context.memoryFeatures(), settings);
        cleanup.add(allocator::close);
        var device = new RenderDevice(
                context, context.device(), DeviceLimits.of(context.physicalDevice()), allocator, cleanup);
        swapchain = new Swapchain(device, presentMode);
        frames = new Timeline(device, context.graphicsQueue());
        commands = new CommandPool(device, context.graphicsFamily());
        barriers = new Barriers(cleanup);
        try (MemoryStack stack = stackPush()) {
            picture = allocator.createImage(
                    RenderDevice.imageInfo(
                            stack, VK_FORMAT_R8G8B8A8_UNORM, SIDE, SIDE, VK_IMAGE_USAGE_TRANSFER_SRC_BIT),
                    Tag.renderTarget("picture"));
        }
        cleanup.add(picture::close);
    }

    public static long createSurface(VkInstance instance) {
        try (var info = VkHeadlessSurfaceCreateInfoEXT.calloc().sType$Default()) {
            long[] surface = {0};
            assertThat(vkCreateHeadlessSurfaceEXT(instance, info, null, surface))
                    .isZero();
            return surface[0];
        }
    }

    /** Runs frames as a game that cares for latency does, and returns how many were presented. */
    int frames(int count) {
        return frames(count, SIDE);
    }

    int frames(int count, int side) {
        int presented = 0;
        for (int i = 0; i < count; i++) {
            swapchain.awaitPresent();
            presented += frame(side) ? 1 : 0;
        }
        return presented;
    }

    boolean frame(int side) {
        frames.await(frames.submitted());
        if (!swapchain.fit(side, side)) {
            return false;
        }
        VkCommandBuffer buffer = commands.begin();
        barriers.discard(buffer, picture.handle(), ResourceState.COPY_FROM, ResourceState.COPY_FROM);
        barriers.record(buffer);
        boolean copied = swapchain.copy(buffer, picture.handle(), 0, frames);
        frames.submit(buffer);
        if (copied) {
            swapchain.present();
        }
        return copied;
    }

    @Override
    public void close() {
        assertThat(vkDeviceWaitIdle(context.device())).isZero();
        cleanup.close();
        assertThat(context.validationErrors()).isZero();
    }
}

package dev.frontrow.render.gpu;

import static org.lwjgl.vulkan.VK10.VK_WHOLE_SIZE;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.lwjgl.vulkan.VkCommandBuffer;

/**
 * Turns what a pass says that it reads and writes into barriers. Each resource remembers its last use, from frame to
 * frame too, so a pass needs to know nothing about the passes before it. It is for the graphics queue alone.
 */
public final class ResourceUses {
    private final Barriers barriers;
    private @Nullable VkCommandBuffer commands;

    public ResourceUses(DeletionStack cleanup) {
        barriers = new Barriers(cleanup);
    }

    /** Starts collecting the uses of one pass. */
    public void begin(VkCommandBuffer recording) {
        commands = recording;
    }

    /** The pass reads a resource, or changes it, and needs its content. */
    public void use(TrackedResource resource, ResourceState next) {
        ResourceState last = resource.state;
        if (!resource.isImage) {
            if (last != ResourceState.NOTHING && (last != next || next.writes())) {
                barriers.buffer(recording(), resource.handle, 0, VK_WHOLE_SIZE, last, next, QueueTransfer.NONE);
            }
        } else if (last != next || next.writes()) {
            barriers.image(recording(), resource.handle, last, next);
        }
        resource.state = next;
    }

    /** The pass replaces all of an image's content. */
    public void overwrite(TrackedResource image, ResourceState next) {
        barriers.discard(recording(), image.handle, image.state, next);
        image.state = next;
    }

    /** Records the barriers. The pass's own commands follow. */
    public void end() {
        barriers.record(recording());
    }

    private VkCommandBuffer recording() {
        return Objects.requireNonNull(commands);
    }
}

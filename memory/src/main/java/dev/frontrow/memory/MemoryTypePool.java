package dev.frontrow.memory;

import static org.lwjgl.vulkan.VK10.VK_IMAGE_TILING_OPTIMAL;

import dev.frontrow.memory.driver.MemoryTypes;
import dev.frontrow.memory.driver.ResourceSpec;
import dev.frontrow.memory.policy.BlockPool;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A pool with the memory types that its resources can live in. */
final class MemoryTypePool extends BlockPool {
    /**
     * What resources must agree on to share a block.
     *
     * @param linear buffers never share with optimal images, so {@code bufferImageGranularity} cannot bite
     * @param movable one resource that cannot move would hold its whole block in place
     * @param placed one with no place would blur its block's
     */
    record Key(
            int memoryTypes,
            Tag.Kind kind,
            boolean linear,
            boolean movable,
            boolean placed,
            @Nullable String group) {

        static Key of(ResourceAllocation allocation, boolean withGroup) {
            return new Key(
                    allocation.memoryTypes,
                    allocation.tag.kind,
                    !(allocation.spec instanceof ResourceSpec.Image image && image.tiling() == VK_IMAGE_TILING_OPTIMAL),
                    allocation.tag.movable,
                    allocation.place() != null,
                    withGroup ? allocation.tag.group : null);
        }

        // Written out, because a record's own are linked through method handles, which is slow at start-up.
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Key key
                    && memoryTypes == key.memoryTypes
                    && kind == key.kind
                    && linear == key.linear
                    && movable == key.movable
                    && placed == key.placed
                    && Objects.equals(group, key.group);
        }

        @Override
        public int hashCode() {
            return Objects.hashCode(group) * 31 + kind.hashCode();
        }
    }

    final Key key;
    /** The type to use while there is room. */
    final int firstType;
    /** The type to use when there is none, or {@link MemoryTypes#NONE}. */
    final int hostType;

    /** The blocks that hot resources are gathering in: the newest, and the one before, whose tail still takes some. */
    final @Nullable MemoryBlock[] gathering = new MemoryBlock[2];

    private MemoryTypePool(Key key, int firstType, int hostType) {
        super(hostType != MemoryTypes.NONE);
        this.key = key;
        this.firstType = firstType;
        this.hostType = hostType;
    }

    static MemoryTypePool of(Key key, MemoryTypes types) {
        if (key.kind.isMapped()) {
            return new MemoryTypePool(
                    key, types.mappable(key.memoryTypes, key.kind == Tag.Kind.READBACK), MemoryTypes.NONE);
        }
        int video = types.video(key.memoryTypes);
        int host = types.host(key.memoryTypes);
        return video == MemoryTypes.NONE
                ? new MemoryTypePool(key, host, MemoryTypes.NONE)
                : new MemoryTypePool(key, video, host);
    }
}

package dev.frontrow.memory.allocation;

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
     * @param sliceUsage the usage of each block's shared buffer, or 0 unless the resources are slices
     * @param sliceAlignment the least alignment of that buffer's memory
     */
    record Key(
            int memoryTypes,
            ResourceKind kind,
            boolean linear,
            boolean movable,
            boolean placed,
            int sliceUsage,
            long sliceAlignment,
            @Nullable String group) {

        static Key of(ResourceAllocation allocation, boolean withGroup) {
            int sliceUsage = allocation.spec instanceof ResourceSpec.Slice slice ? slice.usage() : 0;
            return new Key(
                    allocation.memoryTypes,
                    allocation.hints.kind(),
                    !(allocation.spec instanceof ResourceSpec.Image image && image.tiling() == VK_IMAGE_TILING_OPTIMAL),
                    allocation.hints.movable(),
                    allocation.place() != null,
                    sliceUsage,
                    sliceUsage == 0 ? 1 : allocation.hints.alignment(),
                    withGroup ? allocation.hints.group() : null);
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
                    && sliceUsage == key.sliceUsage
                    && sliceAlignment == key.sliceAlignment
                    && Objects.equals(group, key.group);
        }

        @Override
        public int hashCode() {
            return Objects.hashCode(group) * 31 + kind.hashCode() + sliceUsage;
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
        super(hostType != MemoryTypes.NONE, !key.kind.isMapped());
        this.key = key;
        this.firstType = firstType;
        this.hostType = hostType;
    }

    static MemoryTypePool of(Key key, MemoryTypes types) {
        int allowed = key.memoryTypes;
        if (key.kind.isMapped()) {
            int host = types.mappable(allowed, key.kind == ResourceKind.READBACK);
            return of(key, key.kind == ResourceKind.DYNAMIC ? types.mappableVideo(allowed) : MemoryTypes.NONE, host);
        }
        // Only a transient attachment accepts a lazily allocated type.
        int lazy = types.lazy(allowed);
        return lazy != MemoryTypes.NONE
                ? of(key, lazy, types.host(allowed))
                : of(key, types.video(allowed), types.host(allowed));
    }

    private static MemoryTypePool of(Key key, int video, int host) {
        return video == MemoryTypes.NONE || video == host
                ? new MemoryTypePool(key, host, MemoryTypes.NONE)
                : new MemoryTypePool(key, video, host);
    }
}

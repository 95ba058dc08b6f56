package dev.frontrow.memory.allocation;

import dev.frontrow.memory.policy.UsageSphere;
import org.jspecify.annotations.Nullable;

/**
 * The content of a tag.
 *
 * @param chance of being seen soon, which gives the first priority
 * @param alignment the least alignment of its memory, a power of two
 */
public record AllocationHints(
        ResourceKind kind,
        String name,
        @Nullable UsageSphere place,
        @Nullable String group,
        float chance,
        boolean movable,
        long alignment) {}

/** Decides who shares a block, what its priority is, and what moves. It has no Vulkan types. Not API. */
@NullMarked
package dev.frontrow.memory.policy;

import org.jspecify.annotations.NullMarked;

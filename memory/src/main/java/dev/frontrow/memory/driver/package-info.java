/** Thin layers over the Vulkan and VMA calls that the allocator makes. Not API. */
@NullMarked
package dev.frontrow.memory.driver;

import org.jspecify.annotations.NullMarked;

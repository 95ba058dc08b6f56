/** Describes the blocks to people and to tools. Not API. */
@NullMarked
package dev.frontrow.memory.dump;

import org.jspecify.annotations.NullMarked;

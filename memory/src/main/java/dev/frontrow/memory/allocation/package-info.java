/** Carries out what the policy decides: creates, places, moves and frees resources. It knows nothing of the API. Not API. */
@NullMarked
package dev.frontrow.memory.allocation;

import org.jspecify.annotations.NullMarked;

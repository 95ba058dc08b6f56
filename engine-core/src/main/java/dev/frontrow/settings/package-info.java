/** What a game and its player can choose. Start at {@link dev.frontrow.settings.Settings}. */
@NullMarked
package dev.frontrow.settings;

import org.jspecify.annotations.NullMarked;

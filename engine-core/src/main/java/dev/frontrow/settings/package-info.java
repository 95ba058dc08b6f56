/**
 * The options that a game or its player can set, from code, files, the environment or a command line. Start at
 * {@link dev.frontrow.settings.Settings}.
 */
@NullMarked
package dev.frontrow.settings;

import org.jspecify.annotations.NullMarked;

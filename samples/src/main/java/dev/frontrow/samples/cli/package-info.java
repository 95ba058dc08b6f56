/** The commands behind the launcher, and what they share. */
@NullMarked
package dev.frontrow.samples.cli;

import org.jspecify.annotations.NullMarked;

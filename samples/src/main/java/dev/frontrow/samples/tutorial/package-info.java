/** The program that docs/tutorial.md builds, step by step. */
@NullMarked
package dev.frontrow.samples.tutorial;

import org.jspecify.annotations.NullMarked;

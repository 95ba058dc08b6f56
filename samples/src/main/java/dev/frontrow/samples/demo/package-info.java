/** The demo: a flight over a city that is four times the size of simulated video memory. */
@NullMarked
package dev.frontrow.samples.demo;

import org.jspecify.annotations.NullMarked;

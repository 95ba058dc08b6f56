/** Text in and out: decoding the files that people save, and writing JSON. Not API. */
@NullMarked
package dev.frontrow.text;

import org.jspecify.annotations.NullMarked;

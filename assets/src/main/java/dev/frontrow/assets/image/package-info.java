/** Checks and decodes PNG, JPEG and KTX2. */
@NullMarked
package dev.frontrow.assets.image;

import org.jspecify.annotations.NullMarked;

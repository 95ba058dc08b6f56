/** The scene as a renderer sees it: numbered objects, materials and assets in flat arrays. Not API. */
@NullMarked
package dev.frontrow.world;

import org.jspecify.annotations.NullMarked;

/** From what the cameras see to how much each asset matters, and which mip level each texture needs. Not API. */
@NullMarked
package dev.frontrow.demand;

import org.jspecify.annotations.NullMarked;

package dev.frontrow.world;

/** Says whether the renderer has what a part needs besides its assets, such as a pipeline. */
@FunctionalInterface
public interface Readiness {
    /**
     * Whether the part can be drawn. It throws if the part never can be, and the part's instance is then dropped.
     *
     * @param wait whether to wait until it can, as for a model that was added rather than streamed
     */
    boolean isReady(int part, boolean wait);
}

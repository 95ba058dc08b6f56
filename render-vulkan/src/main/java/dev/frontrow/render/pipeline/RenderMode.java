package dev.frontrow.render.pipeline;

/**
 * The choices for a whole frame that pipelines are compiled for, so that a feature which is off is not in the shaders.
 *
 * @param hdr whether the scene is drawn into an HDR target, and tone mapped by a pass of its own
 */
public record RenderMode(TargetFormat target, boolean hdr, boolean shadows, boolean environmentMaps) {
    /** The ID of the first of its specialization constants, in frame.glsl. */
    static final int FIRST_CONSTANT = 100;

    /** This mode with all that a pipeline does not depend on left out, so that no other change compiles it again. */
    RenderMode seenBy(PipelineDescription description) {
        boolean inScene = description.target() == PipelineDescription.Target.SCENE;
        boolean multisampled = inScene || description.target() == PipelineDescription.Target.PICTURE_WITH_DEPTH;
        boolean lit = inScene && description.output().isLight();
        return new RenderMode(
                multisampled ? target : new TargetFormat(target.color(), target.depth(), 1),
                inScene && hdr,
                lit && shadows,
                lit && environmentMaps);
    }
}

package dev.frontrow.render.streaming;

import dev.frontrow.DeviceException;
import dev.frontrow.memory.Tag;
import dev.frontrow.render.upload.MipChain;
import dev.frontrow.render.upload.Upload;
import dev.frontrow.scene.ColorSpace;
import dev.frontrow.scene.Texture;
import dev.frontrow.streaming.MipStreamer;
import dev.frontrow.streaming.StreamedTexture;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One texture's side of streaming: the level that it has, and the request that is changing it. */
final class TextureResidency implements StreamedTexture.Listener, Upload.Owner {
    private static final System.Logger LOG = System.getLogger("dev.frontrow.render");

    /** The first chance of being seen, for the image of a texture that this frame does not draw. */
    private static final float PREFETCHED = 0.6f;

    final int id;
    final MipChain chain;

    private final TextureStreamer streamer;
    private final Texture texture;
    private final Tag tag;

    /** Null while the scene fits, when no policy is needed. */
    private @Nullable StreamedTexture policy;

    private @Nullable Upload request;
    private @Nullable RuntimeException failure;
    private int resident;
    private boolean sourceLost;

    /** The finest level that a part which shows has asked for, in frame {@link #shownFrame}. */
    private float shownLevel;

    private long shownFrame = -1;

    TextureResidency(TextureStreamer streamer, Upload first, MipChain chain, int resident) {
        this.streamer = streamer;
        this.chain = chain;
        this.resident = resident;
        id = first.id();
        texture = (Texture) first.asset();
        tag = first.tag();
    }

    int resident() {
        return resident;
    }

    long residentBytes() {
        return resident == StreamedTexture.NONE ? 0 : chain.imageBytes(resident);
    }

    /** Puts the texture under a policy, or takes it out for null. */
    void setPolicy(@Nullable MipStreamer mips, boolean whole) {
        cancel();
        if (policy != null) {
            policy.remove();
        }
        policy = null;
        if (mips != null) {
            long[] bytes = new long[chain.tail() + 1];
            Arrays.setAll(bytes, chain::imageBytes);
            policy = mips.add(bytes, resident, this);
            policy.setWhole(whole);
            if (sourceLost) {
                policy.freeze();
            }
        }
    }

    void setWhole(boolean whole) {
        if (policy != null) {
            policy.setWhole(whole);
        }
    }

    void want(float level, float weight, boolean hidden) {
        Objects.requireNonNull(policy).want(level, weight);
        if (!hidden) {
            shownLevel = shownFrame == streamer.frame() ? Math.min(shownLevel, level) : level;
            shownFrame = streamer.frame();
        }
    }

    void expect(float level, float weight) {
        Objects.requireNonNull(policy).expect(level, weight);
    }

    /** How many levels it lacks where it shows in the last frame, up to the one nearest to the sampler's choice. */
    int missingLevels() {
        return missingLevels(0.5f);
    }

    /** Whether it has both levels that a sampler blends, or can get no more. */
    boolean isSharp() {
        return sourceLost || missingLevels(0) == 0;
    }

    /** Makes this frame wait for the levels that are on their way. */
    void hurry() {
        if (request != null && request.hasContent()) {
            streamer.requests.hurry(request);
        }
    }

    /**
     * For a texture that must be drawn and still has no image: asks for the least that will do, outside the policy.
     * Where the source has failed, that is one plain texel.
     */
    void requestLeast() {
        Texture source = sourceLost ? standIn() : texture;
        MipChain levels = sourceLost ? streamer.formats.chainOf(source) : chain;
        var upload = new Upload(id, source, tag.expected(1), new LeastImage()).levels(levels, levels.tail());
        streamer.uploader.finish(List.of(upload));
    }

    /** Why the last request failed. */
    RuntimeException failure() {
        return Objects.requireNonNull(failure);
    }

    @Override
    public boolean load(int level) {
        boolean drawn = streamer.isDrawn(id);
        boolean urgent = drawn && (resident == StreamedTexture.NONE || streamer.isWaiting());
        if (!urgent && !streamer.requests.hasRoomFor(true)) {
            return false;
        }
        start(new Upload(id, texture, tag.expected(drawn ? 1 : PREFETCHED), this).levels(chain, level), urgent);
        return true;
    }

    @Override
    public boolean drop(int level) {
        if (!streamer.requests.hasRoomFor(false)) {
            return false;
        }
        Tag smaller = tag.expected(streamer.isDrawn(id) ? 1 : PREFETCHED / 2);
        start(new Upload(id, texture, smaller, this).levels(chain, level).withoutContent(), false);
        return true;
    }

    @Override
    public void cancel() {
        if (request != null) {
            request.abandon();
            endRequest(request);
        }
    }

    @Override
    public void arrived(Upload upload) {
        endRequest(upload);
        take(upload, upload.firstLevel());
        Objects.requireNonNull(policy).complete();
    }

    @Override
    public void failed(Upload upload, RuntimeException cause) {
        endRequest(upload);
        noteFailure(cause);
        if (sourceLost) {
            Objects.requireNonNull(policy).freeze();
        } else {
            Objects.requireNonNull(policy).fail();
        }
    }

    private int missingLevels(float rounding) {
        boolean shows = shownFrame == streamer.frame() && resident != StreamedTexture.NONE;
        return shows ? Math.max(0, resident - (int) Math.max(0, shownLevel + rounding)) : 0;
    }

    private void start(Upload upload, boolean urgent) {
        request = upload;
        streamer.requests.add(upload, chain, urgent);
    }

    private void endRequest(Upload upload) {
        request = null;
        streamer.requests.ended(upload, chain);
    }

    private void take(Upload upload, int level) {
        int before = resident;
        long bytesBefore = residentBytes();
        resident = level;
        streamer.imageChanged(this, upload, before, bytesBefore);
    }

    /** A shortage of memory passes. Anything else is the source's fault, and would only come again. */
    private void noteFailure(RuntimeException cause) {
        failure = cause;
        if (!(cause instanceof DeviceException) && !sourceLost) {
            sourceLost = true;
            LOG.log(
                    System.Logger.Level.WARNING,
                    "The " + texture + " can no longer be streamed, and stays at the mip levels that it has: "
                            + Objects.requireNonNullElse(cause.getMessage(), cause));
        }
    }

    /** Grey, or for data such as normals, a flat surface. */
    private Texture standIn() {
        byte half = (byte) 128;
        byte[] texel = {half, half, texture.colorSpace() == ColorSpace.SRGB ? half : (byte) 255, (byte) 255};
        return Texture.ofPixels(texture.name(), texture.colorSpace(), 1, 1, texel);
    }

    private final class LeastImage implements Upload.Owner {
        @Override
        public void arrived(Upload upload) {
            take(upload, chain.tail());
            streamer.applyPolicy(TextureResidency.this);
        }

        @Override
        public void failed(Upload upload, RuntimeException cause) {
            noteFailure(cause);
        }
    }
}

package dev.frontrow.render.streaming;

import dev.frontrow.demand.DemandCollector;
import dev.frontrow.demand.DemandTable;
import dev.frontrow.demand.MipEstimator;
import dev.frontrow.render.gpu.RenderDevice;
import dev.frontrow.render.gpuscene.TextureTable;
import dev.frontrow.render.upload.AssetLoader;
import dev.frontrow.render.upload.GpuAssets;
import dev.frontrow.render.upload.GpuTexture;
import dev.frontrow.render.upload.LevelCopies;
import dev.frontrow.render.upload.MipChain;
import dev.frontrow.render.upload.TextureFormats;
import dev.frontrow.render.upload.Upload;
import dev.frontrow.render.upload.Uploader;
import dev.frontrow.scene.Asset;
import dev.frontrow.scene.Texture;
import dev.frontrow.scene.TextureLayout;
import dev.frontrow.settings.TextureStreaming;
import dev.frontrow.streaming.MipStreamer;
import dev.frontrow.streaming.StreamedTexture;
import dev.frontrow.world.World;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.lwjgl.vulkan.VkCommandBuffer;

/**
 * The renderer's use of {@link MipStreamer}. It passes the demand step's estimates to the policy, and turns the policy's
 * requests into uploads. A texture that gains or loses levels gets a new image from the allocator, with a priority like
 * any other.
 *
 * <p>A frame calls {@link #beginFrame}, gives the result to the demand step, and then calls {@link #update}. While whole
 * textures fit, or streaming is off, there is no policy, and both return at once.
 */
public final class TextureStreamer implements AssetLoader.Streaming, MipEstimator.Listener {
    /** Scales the weight of all that does not show, while a game waits for a sharp view: six levels coarser. */
    private static final float UNSEEN_WHILE_WAITING = 1 / 64f;

    final Uploader uploader;
    final TextureFormats formats;
    final MipRequests requests;

    private final World world;
    private final DemandCollector demand;
    private final GpuAssets assets;
    private final StreamingBudget budget;
    private final LevelCopies copies;
    private final MipFades fades;

    /** By asset number. */
    private @Nullable TextureResidency[] textures = new TextureResidency[0];

    private @Nullable MipStreamer policy;
    private @Nullable MipEstimator estimator;

    /** The scene fits again, and the policy stays only until every texture is whole. */
    private boolean restoring;

    /** A texture has come without all its levels since the last update. */
    private boolean addedPartial;

    private boolean waiting;
    private long frame;
    private long lastChangeFrame;
    private long wholeBytes;
    private long residentBytes;
    private int withoutImage;

    public TextureStreamer(
            RenderDevice device,
            TextureStreaming setting,
            World world,
            DemandCollector demand,
            GpuAssets assets,
            TextureFormats formats,
            Uploader uploader,
            TextureTable table) {
        this.world = world;
        this.demand = demand;
        this.assets = assets;
        this.formats = formats;
        this.uploader = uploader;
        requests = new MipRequests(uploader);
        budget = new StreamingBudget(setting, device.allocator());
        copies = new LevelCopies(device, assets);
        fades = new MipFades(table);
    }

    /** Starts or ends streaming as the budget asks, and returns the estimator for this frame's demand, if one is needed. */
    public @Nullable MipEstimator beginFrame() {
        frame++;
        budget.update(wholeBytes, residentBytes, requests.imageBytes());
        boolean needsPolicy = budget.streams() || addedPartial;
        if (policy == null && needsPolicy) {
            setPolicy(new MipStreamer());
        } else if (policy != null && !needsPolicy && restoring && policy.pendingRequests() == 0) {
            setPolicy(null);
        }
        if (policy != null && restoring == budget.streams()) {
            restoring = !budget.streams();
            forEach(texture -> texture.setWhole(staysWhole(texture)));
        }
        return estimator;
    }

    /**
     * Starts this frame's loads and drops. It waits for the textures that the frame draws and that have no image yet.
     *
     * @throws dev.frontrow.OutOfGpuMemoryException if there is no room for even the tail of one of those
     */
    public void update() {
        if (policy != null) {
            policy.update(budget.bytes());
            if (withoutImage > 0 || waiting) {
                forEachDrawn(this::hurryIfNeeded);
            }
            addedPartial = false;
            requests.send();
        }
        if (withoutImage > 0) {
            forEachDrawn(this::ensureImage);
        }
        if (waiting) {
            fades.endAll();
        }
        fades.advance();
    }

    /** Records the copies that fill the smaller images of this frame's drops. */
    public void recordDrops(VkCommandBuffer commands) {
        copies.record(commands);
    }

    /** While set, each frame waits for the levels of all that it draws, what shows comes first, and nothing fades. */
    public void setWaiting(boolean value) {
        waiting = value;
        lastChangeFrame = frame;
    }

    public boolean isActive() {
        return policy != null;
    }

    /** Whether all that showed in the last frame was drawn as it would be with whole textures. */
    public boolean isSharp() {
        DemandTable seen = demand.seen();
        for (int i = 0; policy != null && i < seen.size(); i++) {
            TextureResidency texture = find(seen.id(i));
            if (texture != null && !texture.isSharp()) {
                return false;
            }
        }
        return fades.isIdle();
    }

    /** How many frames have gone by, while {@linkplain #setWaiting waiting}, with no texture gaining or losing a level. */
    public long framesUnchanged() {
        return frame - lastChangeFrame;
    }

    /** Takes in a change of what the game has asked for an asset. */
    public void preferenceChanged(Asset asset) {
        TextureResidency texture = find(world.assets().idOf(asset));
        if (texture != null) {
            texture.setWhole(staysWhole(texture));
        }
    }

    /** A texture's largest level on the GPU, or {@link StreamedTexture#NONE}. */
    public int residentLevel(Asset asset) {
        TextureResidency texture = find(world.assets().idOf(asset));
        return texture == null ? StreamedTexture.NONE : texture.resident();
    }

    /** How many levels a texture lacks where it shows. */
    public int missingLevels(Asset asset) {
        TextureResidency texture = find(world.assets().idOf(asset));
        return texture == null ? 0 : texture.missingLevels();
    }

    public long budgetBytes() {
        return budget.bytes();
    }

    public long wantedBytes() {
        return policy == null ? wholeBytes : policy.wantedBytes();
    }

    public long residentBytes() {
        return residentBytes;
    }

    public int pendingRequests() {
        return policy == null ? 0 : policy.pendingRequests();
    }

    /** Of the screen coverage of the textures that show, the share that lacks a level. */
    public double blurryCoverage() {
        double all = 0;
        double blurry = 0;
        DemandTable seen = demand.seen();
        for (int i = 0; policy != null && i < seen.size(); i++) {
            TextureResidency texture = find(seen.id(i));
            if (texture != null) {
                all += seen.valueOf(texture.id);
                blurry += texture.missingLevels() > 0 ? seen.valueOf(texture.id) : 0;
            }
        }
        return blurry == 0 ? 0 : blurry / all;
    }

    @Override
    public boolean appliesTo(long arrivingBytes) {
        return budget.wouldStream(arrivingBytes);
    }

    @Override
    public void add(Upload upload, MipChain chain, int residentLevel) {
        if (upload.id() >= textures.length) {
            textures = Arrays.copyOf(textures, world.assets().assetLimit() * 3 / 2 + 1);
        }
        var texture = new TextureResidency(this, upload, chain, residentLevel);
        textures[texture.id] = texture;
        addedPartial |= residentLevel != 0;
        count(texture, 1);
        applyPolicy(texture);
    }

    @Override
    public void remove(int id) {
        TextureResidency texture = find(id);
        if (texture != null) {
            texture.setPolicy(null, false);
            count(texture, -1);
            fades.end(id);
            textures[id] = null;
        }
    }

    @Override
    public TextureLayout layout(int id) {
        return get(id).chain.layout();
    }

    @Override
    public void want(int id, float level, float weight, boolean hidden) {
        get(id).want(level, waiting && hidden ? weight * UNSEEN_WHILE_WAITING : weight, hidden);
    }

    @Override
    public void expect(int id, float level, float weight) {
        get(id).expect(level, waiting ? weight * UNSEEN_WHILE_WAITING : weight);
    }

    long frame() {
        return frame;
    }

    boolean isWaiting() {
        return waiting;
    }

    boolean isDrawn(int id) {
        return demand.seen().contains(id) || demand.hidden().contains(id);
    }

    void applyPolicy(TextureResidency texture) {
        texture.setPolicy(policy, policy != null && staysWhole(texture));
    }

    /** Draws a texture with the image that has arrived for it. */
    void imageChanged(TextureResidency texture, Upload upload, int levelBefore, long bytesBefore) {
        if (upload.hasContent()) {
            assets.put(texture.id, upload.target());
        } else {
            copies.replace(texture.id, (GpuTexture) upload.target());
        }
        residentBytes += texture.residentBytes() - bytesBefore;
        lastChangeFrame = frame;
        if (levelBefore == StreamedTexture.NONE) {
            withoutImage--;
        } else if (demand.seen().contains(texture.id)) {
            fades.imageChanged(texture.id, levelBefore - texture.resident());
        } else {
            fades.end(texture.id);
        }
    }

    private void setPolicy(@Nullable MipStreamer next) {
        policy = next;
        estimator = next == null ? null : new MipEstimator(world, this);
        restoring = !budget.streams();
        forEach(this::applyPolicy);
    }

    private boolean staysWhole(TextureResidency texture) {
        var asset = (Texture) world.assets().asset(texture.id);
        return restoring
                || world.assets().isHeld(texture.id)
                || assets.preferences().of(asset).staysWhole()
                || world.assets().updates().of(asset) != null;
    }

    private void hurryIfNeeded(TextureResidency texture) {
        if (waiting || texture.resident() == StreamedTexture.NONE) {
            texture.hurry();
        }
    }

    /** The tail, and if the source then fails, a stand-in. */
    private void ensureImage(TextureResidency texture) {
        for (int attempt = 0; texture.resident() == StreamedTexture.NONE; attempt++) {
            if (attempt == 2) {
                throw texture.failure();
            }
            texture.requestLeast();
        }
    }

    private void count(TextureResidency texture, int sign) {
        wholeBytes += sign * texture.chain.imageBytes(0);
        residentBytes += sign * texture.residentBytes();
        withoutImage += texture.resident() == StreamedTexture.NONE ? sign : 0;
    }

    private void forEach(Consumer<TextureResidency> action) {
        Arrays.stream(textures).filter(Objects::nonNull).forEach(action);
    }

    private void forEachDrawn(Consumer<TextureResidency> action) {
        for (DemandTable drawn : List.of(demand.seen(), demand.hidden())) {
            for (int i = 0; i < drawn.size(); i++) {
                TextureResidency texture = find(drawn.id(i));
                if (texture != null) {
                    action.accept(texture);
                }
            }
        }
    }

    private @Nullable TextureResidency find(int id) {
        return id >= 0 && id < textures.length ? textures[id] : null;
    }

    private TextureResidency get(int id) {
        return Objects.requireNonNull(textures[id]);
    }
}

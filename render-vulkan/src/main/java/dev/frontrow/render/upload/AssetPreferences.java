package dev.frontrow.render.upload;

import dev.frontrow.scene.Asset;
import java.util.Map;
import java.util.Objects;
import java.util.WeakHashMap;

/** What a game has asked for each asset. A preference may come before the upload, and holds for a later one too. */
public final class AssetPreferences {
    public record Preference(boolean pinned, float bias, boolean whole) {
        static final Preference NONE = new Preference(false, 0, false);

        public Preference {
            if (!(bias >= -1 && bias <= 1)) {
                throw new IllegalArgumentException("A bias must be from -1 to 1, not " + bias);
            }
        }

        public Preference withPinned(boolean value) {
            return new Preference(value, bias, whole);
        }

        public Preference withBias(float value) {
            return new Preference(pinned, value, whole);
        }

        public Preference withWhole(boolean value) {
            return new Preference(pinned, bias, value);
        }

        /** Whether a texture keeps all its mip levels. */
        public boolean staysWhole() {
            return pinned || whole;
        }
    }

    private final Map<Asset, Preference> byAsset = new WeakHashMap<>();

    AssetPreferences() {}

    public Preference of(Asset asset) {
        return byAsset.getOrDefault(Objects.requireNonNull(asset, "asset"), Preference.NONE);
    }

    void set(Asset asset, Preference preference) {
        byAsset.put(asset, preference);
    }
}

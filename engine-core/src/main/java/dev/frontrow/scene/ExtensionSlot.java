package dev.frontrow.scene;

/**
 * A map of one of glTF's material extensions. It adds to {@link Material.Slot}, and is no enum so that there can be more.
 */
public final class ExtensionSlot {
    /** The strength of a non-metal's reflection, in alpha. */
    public static final ExtensionSlot SPECULAR = new ExtensionSlot("SPECULAR");

    /** The colour of a non-metal's reflection. */
    public static final ExtensionSlot SPECULAR_COLOR = new ExtensionSlot("SPECULAR_COLOR");

    /** The strength of the clear coat, in red. */
    public static final ExtensionSlot CLEARCOAT = new ExtensionSlot("CLEARCOAT");

    /** The roughness of the clear coat, in green. */
    public static final ExtensionSlot CLEARCOAT_ROUGHNESS = new ExtensionSlot("CLEARCOAT_ROUGHNESS");

    /** The clear coat's normals in tangent space, +Y up. */
    public static final ExtensionSlot CLEARCOAT_NORMAL = new ExtensionSlot("CLEARCOAT_NORMAL");

    /** The colour of the sheen. */
    public static final ExtensionSlot SHEEN_COLOR = new ExtensionSlot("SHEEN_COLOR");

    /** The roughness of the sheen, in alpha. */
    public static final ExtensionSlot SHEEN_ROUGHNESS = new ExtensionSlot("SHEEN_ROUGHNESS");

    /** The share of light that passes through, in red. */
    public static final ExtensionSlot TRANSMISSION = new ExtensionSlot("TRANSMISSION");

    /** The thickness of the volume, in green. */
    public static final ExtensionSlot THICKNESS = new ExtensionSlot("THICKNESS");

    private final String name;

    private ExtensionSlot(String name) {
        this.name = name;
    }

    @Override
    public String toString() {
        return name;
    }
}

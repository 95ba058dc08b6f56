# Gives this shell a Vulkan driver, and for tests and benchmarks a display and OpenGL.
# Sourced by the launcher, after packages.sh.

names_a_driver() {
    [ -n "${VK_DRIVER_FILES:-}${VK_ICD_FILENAMES:-}${VK_ADD_DRIVER_FILES:-}" ]
}

# A render node of a GPU that has a Vulkan driver, and some driver installed. A virtual machine's display is neither.
has_hardware_driver() {
    local folder
    [ -e /dev/nvidiactl ] || [ -e /dev/dxg ] ||
        grep -qsE '^DRIVER=(amdgpu|i915|xe|nouveau|nvidia|msm|v3d|panfrost|panthor|asahi)' \
            /sys/class/drm/renderD*/device/uevent || return 1
    for folder in /etc /usr/share /usr/local/share /run/opengl-driver/share; do
        ! compgen -G "$folder/vulkan/icd.d/*.json" >/dev/null || return 0
    done
    return 1
}

use_software_driver() {
    ! names_a_driver || return 0
    local manifests
    if unpack vulkan newest mesa-vulkan-drivers libvulkan1 vulkan-validationlayers; then
        use_libraries vulkan
        export VK_LAYER_PATH=$cache/vulkan/usr/share/vulkan/explicit_layer.d${VK_LAYER_PATH:+:$VK_LAYER_PATH}
        manifests=("$cache"/vulkan/usr/share/vulkan/icd.d/lvp_icd*.json)
    else
        manifests=(/usr/share/vulkan/icd.d/lvp_icd*.json)
    fi
    if [ ! -f "${manifests[0]}" ]; then
        cat >&2 <<'END'
frontrow: found no Vulkan driver, and could not fetch one. Install your GPU's, or Mesa's software driver:
  Debian, Ubuntu  mesa-vulkan-drivers libvulkan1 vulkan-validationlayers
  Fedora          mesa-vulkan-drivers vulkan-loader vulkan-validation-layers
  Arch            vulkan-swrast vulkan-icd-loader vulkan-validation-layers
END
        return 1
    fi
    export VK_ICD_FILENAMES=${manifests[0]}
}

# Java still starts when there is none: help and doctor need no driver, and the rest say what is missing.
find_driver() {
    case $OSTYPE in linux*) has_hardware_driver || use_software_driver || true ;; esac
}

# The same Mesa as the software Vulkan driver, so that a comparison with an OpenGL engine is fair.
use_software_opengl() {
    unpack opengl newest libgl1 libglx-mesa0 libgl1-mesa-dri || return 1
    use_libraries opengl
    export LIBGL_ALWAYS_SOFTWARE=1
}

# Starts an X server of our own, which ends with this shell.
use_virtual_display() {
    local server=(Xvfb) number pipe
    if ! command -v Xvfb >/dev/null; then
        unpack xvfb own xvfb x11-xkb-utils xkb-data libx11-6 libx11-xcb1 || return 1
        use_libraries xvfb
        server=(env "PATH=$cache/xvfb/usr/bin:$PATH" Xvfb -xkbdir "$cache/xvfb/usr/share/X11/xkb")
    fi
    pipe=$(mktemp -d)/display
    mkfifo "$pipe"
    "${server[@]}" -displayfd 3 -screen 0 1600x1000x24 -nolisten tcp -noreset 3>"$pipe" >/dev/null 2>&1 &
    trap "kill $! 2>/dev/null || true" EXIT
    read -r number <"$pipe" || true
    rm -r "${pipe%/*}"
    [ -n "$number" ] || return 1
    export DISPLAY=:$number
    unset WAYLAND_DISPLAY
}

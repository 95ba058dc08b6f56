# Gives this shell a Vulkan driver, and for tests and benchmarks a display and OpenGL.
# Sourced by the launcher and by with-driver, after packages.sh.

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

unpack_mesa() {
    unpack vulkan newest mesa-vulkan-drivers libvulkan1 vulkan-validationlayers
}

# use_only TREE MANIFEST: hides every other driver from the Vulkan loader, and offers it the tree's layers.
use_only() {
    unset VK_DRIVER_FILES VK_ADD_DRIVER_FILES
    export VK_ICD_FILENAMES=$2 VK_LAYER_PATH=$1/usr/share/vulkan/explicit_layer.d
}

# use_radv GPU: AMD's driver, over a preloaded library that imitates the kernel's side of that GPU.
use_radv() {
    local manifest shim
    unpack_mesa && manifest=$(compgen -G "$cache/vulkan/usr/share/vulkan/icd.d/radeon_icd*.json") &&
        unpack drm-shim newest mesa-drm-shim &&
        shim=$(compgen -G "$cache/drm-shim/usr/lib/*/libamdgpu_noop_drm_shim.so") || return 1
    use_libraries vulkan
    use_only "$cache/vulkan" "$manifest"
    # LD_PRELOAD splits a path at its spaces, so such a library has to be found by name.
    [[ $shim != *' '* ]] || LD_LIBRARY_PATH+=:${shim%/*} shim=${shim##*/}
    export LD_PRELOAD=$shim${LD_PRELOAD:+:$LD_PRELOAD}
    export AMDGPU_GPU_ID=$1
    # No window system can show the imitated GPU's memory.
    unset DISPLAY WAYLAND_DISPLAY
}

use_software_driver() {
    ! names_a_driver || return 0
    local manifests
    if unpack_mesa; then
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

# For timing the CPU's side of a real driver: the machine's own, or else RADV with no GPU.
find_gpu_driver() {
    case $OSTYPE in linux*) names_a_driver || has_hardware_driver || use_radv navi21 ;; esac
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
    if ! compgen -G '/usr/lib*/libXtst.so.6' >/dev/null && ! compgen -G '/usr/lib/*/libXtst.so.6' >/dev/null; then
        unpack xtest own libxtst6 || return 1
        use_libraries xtest
    fi
    pipe=$(mktemp -d)/display
    mkfifo "$pipe"
    "${server[@]}" -displayfd 3 -screen 0 1600x1000x24 -nolisten tcp -noreset 3>"$pipe" >/dev/null 2>&1 &
    trap "kill $! 2>/dev/null || true" EXIT
    read -r number <"$pipe" || true
    rm -r "${pipe%/*}"
    [ -n "$number" ] || return 1
    # The second tells the tests that they may type and click there, which they do through libXtst.
    export DISPLAY=:$number VIRTUAL_DISPLAY=:$number
    unset WAYLAND_DISPLAY
}

# Puts "weston" on PATH, for a test to start, and offers the libraries that a Wayland client loads.
use_weston() {
    unpack wayland own libwayland-client0 libwayland-cursor0 libwayland-egl1 libxkbcommon0 xkb-data || return 1
    use_libraries wayland
    export XKB_CONFIG_ROOT=$cache/wayland/usr/share/X11/xkb
    ! command -v weston >/dev/null || return 0
    unpack weston own weston || return 1
    export PATH=$scripts/weston:$PATH
}

#version 460

#define UNLIT false
#define LAYERED false
#include "fragment.glsl"

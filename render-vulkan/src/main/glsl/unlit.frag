#version 460

#define UNLIT true
#define LAYERED false
#include "fragment.glsl"

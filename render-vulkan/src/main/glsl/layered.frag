#version 460

#define UNLIT false
#define LAYERED true
#include "fragment.glsl"

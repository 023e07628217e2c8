<script setup lang="ts">
import { GPUInitializationError } from 'maplibre-gl';
import 'maplibre-gl/dist/maplibre-gl.css';
import { effectScope, onBeforeUnmount, onMounted, ref, shallowRef, type ComputedRef, useTemplateRef } from 'vue';
import type { MapGeometry } from '../../engine/service/calls/map-geometry.ts';
import { useMessages } from '../stores/messages.ts';
import EmptyState from '../ui/EmptyState.vue';
import { useColouring } from './colouring-store.ts';
import { bindInput, type Box } from './scene/bind-input.ts';
import { bindScene } from './scene/bind-scene.ts';
import { MapScene } from './scene/map-scene.ts';

const { geometry } = defineProps<{ geometry: MapGeometry }>();
const emit = defineEmits<{ ready: [scene: MapScene]; lost: [] }>();
const container = useTemplateRef('container');
const bindings = effectScope();
const dragged = shallowRef<{ box: ComputedRef<Box | undefined> }>();
const unavailable = ref(false);
/** False whenever the picture is behind the state. */
const settled = ref(false);
let scene: MapScene | undefined;

function createScene(): MapScene | undefined {
  try {
    return new MapScene(container.value!, geometry, useColouring().theme);
  } catch (error) {
    if (!(error instanceof GPUInitializationError)) throw error;
    unavailable.value = true;
    return undefined;
  }
}

onMounted(async () => {
  const created = (scene = createScene());
  if (!created) return;
  await created.ready;
  if (!bindings.active) return;
  bindings.run(() => {
    bindScene(created);
    dragged.value = { box: bindInput(created) };
  });
  // The graphics card may be reset, as when a laptop wakes. Everything that it held must then be made again.
  created.map.on('webglcontextlost', () => bindings.stop());
  created.map.on('webglcontextrestored', () => emit('lost'));
  emit('ready', created);
  await created.map.once('render');
  await created.addOutlines().catch(useMessages().showError);
  for (const change of ['render', 'movestart', 'dataloading'] as const)
    created.map.on(change, () => (settled.value = false));
  created.map.on('idle', () => (settled.value = true));
});

onBeforeUnmount(() => {
  bindings.stop();
  scene?.map.remove();
});
</script>

<template>
  <div class="map-canvas" :aria-busy="!settled && !unavailable">
    <div ref="container" class="container" />
    <div v-if="dragged?.box.value" class="box" :style="dragged.box.value" />
    <div class="crosshair" />
    <p id="map-keys" class="keys floating help">
      Arrows move, + and − zoom, Enter inspects the unit under the cross, Space selects it, Home shows all.
    </p>
    <EmptyState v-if="unavailable" class="container">
      The map needs WebGL 2, which this computer’s graphics driver does not offer. Everything else works without it.
    </EmptyState>
  </div>
</template>

<style scoped>
.map-canvas,
.container {
  position: absolute;
  inset: 0;
}
.container {
  font: inherit;
}
.container :deep(canvas) {
  outline-offset: -2px;
}
.container :deep(.maplibregl-ctrl-scale) {
  padding: 0 5px;
  border: 1.5px solid var(--text);
  border-top: 0;
  background: color-mix(in srgb, var(--surface) 88%, transparent);
  color: var(--text);
  font-size: 11px;
  text-align: center;
}
.box {
  position: absolute;
  border: 1px dashed #111;
  outline: 1px solid #fff;
  background: rgb(255 255 255 / 25%);
  pointer-events: none;
}
.crosshair,
.keys {
  position: absolute;
  left: 50%;
  display: none;
  pointer-events: none;
}
.map-canvas:has(canvas:focus-visible) :is(.crosshair, .keys) {
  display: block;
}
.crosshair {
  top: 50%;
  width: 20px;
  height: 20px;
  background:
    linear-gradient(#111 0 0) center / 2px 100% no-repeat,
    linear-gradient(#111 0 0) center / 100% 2px no-repeat;
  filter: drop-shadow(0 0 1px #fff) drop-shadow(0 0 1px #fff);
  translate: -50% -50%;
}
.keys {
  top: 10px;
  max-width: 310px;
  padding: 4px 10px;
  translate: -50%;
}
</style>

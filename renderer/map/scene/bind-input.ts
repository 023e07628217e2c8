import type { MapMouseEvent } from 'maplibre-gl';
import { computed, type ComputedRef, shallowRef, watchEffect } from 'vue';
import type { Bounds } from '../../../engine/service/calls/map-geometry.ts';
import { engine } from '../../host/host.ts';
import { useMessages } from '../../stores/messages.ts';
import { useMap } from '../map-store.ts';
import { useSelection } from '../selection-store.ts';
import type { MapScene } from './map-scene.ts';

interface Point {
  x: number;
  y: number;
}

export type Box = Record<'left' | 'top' | 'width' | 'height', string>;

const LEAST_DRAG_PIXELS = 4;

/** Inspecting and selecting by mouse and keyboard. Returns the box that is being dragged, as a style. */
export function bindInput(scene: MapScene): ComputedRef<Box | undefined> {
  const map = useMap();
  const selection = useSelection();
  const canvas = scene.map.getCanvas();
  const drag = shallowRef<{ from: Point; to: Point }>();
  const selects = (event: MouseEvent): boolean => selection.selecting || event.shiftKey;

  function toggleAt(point: Point): void {
    const unit = scene.units.unitAt(point);
    if (unit !== undefined) selection.toggle(unit);
  }

  async function finishDrag(from: Point, to: Point, adding: boolean): Promise<void> {
    if (Math.hypot(to.x - from.x, to.y - from.y) < LEAST_DRAG_PIXELS) return toggleAt(from);
    const southWest = scene.map.unproject([Math.min(from.x, to.x), Math.max(from.y, to.y)]);
    const northEast = scene.map.unproject([Math.max(from.x, to.x), Math.min(from.y, to.y)]);
    const bounds: Bounds = [...southWest.toArray(), ...northEast.toArray()];
    selection.select(await engine.unitsInBox({ bounds }), adding);
  }

  function startDrag(event: MapMouseEvent): void {
    if (event.originalEvent.button !== 0 || !selects(event.originalEvent)) return;
    // One stops MapLibre from panning, and the other the browser from selecting text.
    event.preventDefault();
    event.originalEvent.preventDefault();
    const { left, top } = canvas.getBoundingClientRect();
    const pointOf = ({ clientX, clientY }: MouseEvent): Point => ({ x: clientX - left, y: clientY - top });
    const listening = new AbortController();
    const finish = (up: MouseEvent): void => {
      listening.abort();
      drag.value = undefined;
      finishDrag(event.point, pointOf(up), !up.altKey).catch(useMessages().showError);
    };
    addEventListener('mousemove', (move) => (drag.value = { from: event.point, to: pointOf(move) }), listening);
    addEventListener('mouseup', finish, listening);
  }

  const centre = (): Point => ({ x: canvas.clientWidth / 2, y: canvas.clientHeight / 2 });
  const keys: Record<string, (() => unknown) | undefined> = {
    Enter: () => (map.inspected = scene.units.unitAt(centre())),
    ' ': () => toggleAt(centre()),
    Home: () => scene.showWholeFrame(),
  };

  scene.map.on('mousedown', startDrag);
  scene.map.on('dblclick', (event) => selects(event.originalEvent) && event.preventDefault());
  scene.map.on('click', (event) => selects(event.originalEvent) || (map.inspected = scene.units.unitAt(event.point)));
  canvas.addEventListener('keydown', (event) => {
    if (event.ctrlKey || event.metaKey || !keys[event.key]) return;
    event.preventDefault();
    keys[event.key]!();
  });
  canvas.setAttribute('aria-label', 'Map of the units');
  canvas.setAttribute('aria-describedby', 'map-keys');
  watchEffect(() => (canvas.style.cursor = selection.selecting ? 'crosshair' : ''));

  return computed(() => {
    if (!drag.value) return undefined;
    const { from, to } = drag.value;
    const [left, top] = [Math.min(from.x, to.x), Math.min(from.y, to.y)];
    return {
      left: `${left}px`,
      top: `${top}px`,
      width: `${Math.abs(to.x - from.x)}px`,
      height: `${Math.abs(to.y - from.y)}px`,
    };
  });
}

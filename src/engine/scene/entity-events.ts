import { POINTER_EVENTS, type PointerEvents } from "../input/pointer-events.ts";
import type { Contact, ContactImpact } from "../movement/contact.ts";
import type { Entity } from "./entity.ts";

/** The events of an entity, for `entity.on`. */
export interface EntityEvents extends PointerEvents {
  /** Fires each tick with its length in seconds, after the scene's listeners and before anything moves. */
  tick: number;
  /** Fires once when the entity begins to overlap another collider, is stopped by a solid, or stops a body. */
  contactStart: ContactImpact;
  /** Fires once when a contact is over, because the two have parted or the other was destroyed. */
  contactEnd: Contact;
  /** A moving solid has squeezed this body against another solid, and it has nowhere to go. */
  crush: { readonly other: Entity };
  /** The entity has just been destroyed. This does not fire when its scene ends. */
  destroy: undefined;
}

export const ENTITY_EVENTS = [...POINTER_EVENTS, "tick", "contactStart", "contactEnd", "crush", "destroy"] as const;

// One contact's items, computed but not saved: what Mautic would make of them, and say.
import type { Id } from '../../../store/ids';
import type { JsonPath, PathDiagnostic } from '../../../text/json/path-diagnostic';
import { writeBrief } from '../../../text/json/write';
import { nearestName } from '../../../text/spelling';
import {
  areEqual,
  getOwn,
  isObject,
  isScalar,
  memberOf,
  setOwn,
  textIn,
  type JsonObject,
  type JsonValue,
} from '../../../text/value';
import { listOf, quoted } from '../../../text/wording';
import type { Instance, KnownObject, OwnedItem } from './instance';
import { idIn, initialValue, readOnlyItemKeys } from './items';
import { blocksIn, type Block, type Placed } from './nesting';
import { fieldOf, maxTextLength } from './object';
import { mauticRules } from './rules';
import { requiredError, storedValue } from './values';

export interface DraftItem extends OwnedItem {
  readonly isNew: boolean;
  readonly path: JsonPath;
}

const { refusedPayload, silentlyIgnored, silentlyChanged } = mauticRules;
const itemKeys = ['id', 'name', 'attributes'];

function idText(id: JsonValue): string {
  return typeof id === 'string' ? id : writeBrief(id, 40);
}

export class Draft {
  readonly items = new Map<Id, DraftItem>();
  readonly diagnostics: PathDiagnostic[] = [];
  /** Mautic looks everything up before it checks any value, and reports the first failure. */
  readonly lookUpErrors: string[] = [];
  readonly valueErrors: string[] = [];

  constructor(
    private readonly instance: Instance,
    contact: JsonObject,
    path: JsonPath,
  ) {
    const { blocks, diagnostics } = blocksIn(contact, path);
    this.diagnostics.push(...diagnostics);
    for (const block of blocks.filter(({ items }) => items.length > 0)) {
      const object = this.#objectOf(block);
      const list = memberOf(block.value, 'data') ?? null;
      if (textIn(list, 'name') !== undefined) {
        this.#badValue([...block.path, 'data'], '"data" must be a list, even for one item.', {
          suggestion: [list],
        });
      } else if (object) for (const item of block.items) this.#addItem(object, item);
    }
  }

  #objectOf({ value, path }: Block): KnownObject | undefined {
    const [id, alias] = [idIn(memberOf(value, 'id')), textIn(value, 'alias') ?? ''];
    if (id === undefined && alias === '') {
      this.#notFound(
        path,
        'customObject[data][][id] or customObject[data][][alias] must exist in the request to identify a Custom Object.',
      );
      return undefined;
    }
    const typed = memberOf(value, 'id');
    if (id === undefined && typed && typed !== '0') {
      this.#notFound([...path, 'id'], `Custom Object with ID = ${idText(typed)} was not found`);
      return undefined;
    }
    const object = this.instance.objectBy(id, alias);
    if (!object && id !== undefined) {
      this.#notFound([...path, 'id'], `Custom Object with ID = ${id} was not found`);
    } else if (!object) {
      const suggestion = nearestName(
        alias,
        this.instance.objects.map((each) => each.alias),
      );
      this.#notFound([...path, 'alias'], `Custom Object with alias = ${alias} was not found`, {
        suggestion,
      });
    } else if (
      alias !== '' &&
      object.path !== undefined &&
      object.alias.toLowerCase() !== alias.toLowerCase()
    ) {
      const message = `The id ${object.id} is ${quoted(object.alias)}, and Mautic uses the id. The alias ${quoted(alias)} is ignored.`;
      this.diagnostics.push({ rule: silentlyIgnored, path: [...path, 'alias'], message });
    }
    return object;
  }

  #addItem(expected: KnownObject, { value: sent, path }: Placed): void {
    if (!isObject(sent)) {
      this.#badValue(
        path,
        'An item must be an object, and "data" a list of items: [{"name": …, "attributes": {…}}].',
      );
      return;
    }
    const existing = this.#existingItem(expected, sent, path);
    if (existing === null) return;
    const object = existing?.object ?? expected;
    this.#checkKeys(object, sent, path);
    const name = this.#nameIn(sent, path, existing);
    const given = this.#attributesIn(object, sent, path, !existing);
    const initial = Object.fromEntries(
      object.fields.map((field) => [field.alias, initialValue(field)]),
    );
    const attributes = { ...(existing?.attributes ?? initial), ...given };
    this.#checkRequired(object, attributes, given, { path, isNew: !existing });

    const duplicate = existing
      ? undefined
      : this.instance.itemLike(object, attributes, this.items.values());
    if (duplicate) this.#warnOfReset(duplicate, attributes, given, path);
    const id = (existing ?? duplicate)?.id ?? this.instance.freeItemId(this.items);
    const isNew = this.items.get(id)?.isNew ?? !(existing ?? duplicate);
    this.items.set(id, { id, name, attributes, object, isNew, path });
  }

  /** Undefined for a new item, and null for an id that is known not to exist. */
  #existingItem(
    expected: KnownObject,
    sent: JsonObject,
    path: JsonPath,
  ): OwnedItem | null | undefined {
    const typed = getOwn(sent, 'id');
    if (!typed || typed === '0') return undefined;
    const id = idIn(typed);
    const item =
      id === undefined ? undefined : (this.items.get(id) ?? this.instance.itemById(id, expected));
    if (item && item.object !== expected) {
      const message = `Item ${item.id} belongs to ${quoted(item.object.alias)}, not to ${quoted(expected.alias)}. Mautic updates and links it anyway.`;
      this.diagnostics.push({ rule: silentlyChanged, path: [...path, 'id'], message });
    }
    if (item) return item;
    if (id !== undefined && !expected.items) {
      return { id, name: '', attributes: {}, object: expected };
    }
    this.#notFound([...path, 'id'], `Custom Item with ID = ${idText(typed)} was not found`);
    return null;
  }

  #checkKeys(object: KnownObject, sent: JsonObject, path: JsonPath): void {
    for (const key of Object.keys(sent)) {
      if (itemKeys.includes(key) || readOnlyItemKeys.includes(key)) continue;
      const isAttributes = isObject(getOwn(sent, key)) && !Object.hasOwn(sent, 'attributes');
      const suggestion = nearestName(key, itemKeys) ?? (isAttributes ? 'attributes' : undefined);
      const advice = fieldOf(object, key)
        ? 'Put it inside "attributes".'
        : 'It reads only "id", "name" and "attributes".';
      const message = `Mautic ignores ${quoted(key)} here. ${advice}`;
      this.diagnostics.push({
        rule: silentlyIgnored,
        path: [...path, key],
        isOnKey: true,
        message,
        suggestion,
      });
    }
  }

  #nameIn(sent: JsonObject, path: JsonPath, existing: OwnedItem | undefined): string {
    const given = getOwn(sent, 'name') ?? '';
    const name = isScalar(given) ? String(given) : '';
    if (name === '' && !existing) {
      this.#badValue([...path, 'name'], 'This value should not be blank.', {
        message: 'A new item needs a "name".',
      });
    }
    if (name.length > maxTextLength) {
      this.#badValue(
        [...path, 'name'],
        `This value is too long. It should have ${maxTextLength} characters or less.`,
      );
    }
    return name || (existing?.name ?? '');
  }

  #attributesIn(
    object: KnownObject,
    sent: JsonObject,
    itemPath: JsonPath,
    isNew: boolean,
  ): JsonObject {
    const attributes = getOwn(sent, 'attributes') ?? {};
    if (isScalar(attributes)) {
      const message = 'Mautic ignores "attributes" unless it is an object.';
      this.diagnostics.push({ rule: silentlyIgnored, path: [...itemPath, 'attributes'], message });
      return {};
    }
    const stored: JsonObject = {};
    for (const [alias, given] of Object.entries<JsonValue>({ ...attributes })) {
      const path = [...itemPath, 'attributes', alias];
      const field = fieldOf(object, alias);
      if (object.path === undefined) setOwn(stored, alias, given);
      else if (field) {
        const { value, error, unexpected, suggestion } = storedValue(field, given, isNew);
        setOwn(stored, alias, error === undefined ? value : given);
        if (error !== undefined) this.#badValue(path, error, { suggestion });
        else if (unexpected !== undefined) {
          this.diagnostics.push({ rule: silentlyChanged, path, message: unexpected, suggestion });
        }
      } else {
        const suggestion =
          object.fields.find(({ label }) => label === alias)?.alias ??
          nearestName(
            alias,
            object.fields.map((each) => each.alias),
          );
        this.#notFound(path, `Custom field with alias ${alias} was not found.`, {
          isOnKey: true,
          suggestion,
        });
      }
    }
    return stored;
  }

  #checkRequired(
    object: KnownObject,
    attributes: JsonObject,
    given: JsonObject,
    item: { path: JsonPath; isNew: boolean },
  ): void {
    for (const field of object.fields.filter(({ isRequired }) => isRequired)) {
      const [value, isGiven] = [getOwn(attributes, field.alias), Object.hasOwn(given, field.alias)];
      if (value === undefined || !(isGiven || item.isNew)) continue;
      const path = [...item.path, 'attributes', field.alias];
      const error = requiredError(field, value);
      const isUnchecked =
        areEqual(value, []) || (value === 0 && !isGiven && field.defaultValue === undefined);
      if (error !== undefined) this.#badValue(path, error);
      else if (isUnchecked) {
        const message = `${field.alias} is required, but Mautic accepts this and stores ${writeBrief(value, 10)}.`;
        this.diagnostics.push({ rule: silentlyChanged, path, message });
      }
    }
  }

  #warnOfReset(
    duplicate: OwnedItem,
    attributes: JsonObject,
    given: JsonObject,
    path: JsonPath,
  ): void {
    const lost = Object.entries(duplicate.attributes)
      .filter(
        ([alias, old]) =>
          !Object.hasOwn(given, alias) &&
          old !== null &&
          !areEqual(old, getOwn(attributes, alias) ?? null),
      )
      .map(([alias]) => alias);
    if (lost.length === 0) return;
    const message = `This matches item ${duplicate.id} by its unique fields, and resets ${listOf(lost, 'and')}. Send "id": ${duplicate.id} to keep what you leave out.`;
    this.diagnostics.push({ rule: silentlyChanged, path, message });
  }

  #notFound(path: JsonPath, message: string, more?: Partial<PathDiagnostic>): void {
    this.lookUpErrors.push(message);
    this.diagnostics.push({ rule: refusedPayload, path, message, ...more });
  }

  #badValue(path: JsonPath, message: string, more?: Partial<PathDiagnostic>): void {
    this.valueErrors.push(message);
    this.diagnostics.push({ rule: refusedPayload, path, message, ...more });
  }
}

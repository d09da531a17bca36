import { QUANTITIES, siteTopics, type SiteTopics } from '@motewise/protocol';
import { quantityName } from '../operations/reading-views.js';

/** The device classes and units are Home Assistant's, which checks that they go together. */
type Kind = [name: string, unit?: string, deviceClass?: string];

const KINDS: Record<string, Kind | undefined> = {
  temperatureC: ['Temperature', '°C', 'temperature'],
  humidityPercent: ['Humidity', '%', 'humidity'],
  lightLux: ['Light', 'lx', 'illuminance'],
  batteryV: ['Battery voltage', 'V', 'voltage'],
  pressureHpa: ['Pressure', 'hPa', 'atmospheric_pressure'],
  batteryPercent: ['Battery', '%', 'battery'],
  channelUsePercent: ['Channel use', '%'],
  airtimePercent: ['Airtime', '%'],
  windSpeedMps: ['Wind speed', 'm/s', 'wind_speed'],
  windDirectionDeg: ['Wind direction', '°'],
  rainLastHourMm: ['Rain in the last hour', 'mm', 'precipitation'],
  soilMoisturePercent: ['Soil moisture', '%', 'moisture'],
  soilTemperatureC: ['Soil temperature', '°C', 'temperature'],
} satisfies Record<keyof typeof QUANTITIES, Kind>;

/** A quantity's field in the JSON copy. */
export const fieldOf = (quantity: number): string =>
  quantityName(quantity) ?? `quantity${quantity}`;

/** Discovery ids have only letters, digits, `_` and `-`. No two names come out the same. */
const escaped = (name: string): string =>
  name.replace(/[^A-Za-z0-9]/gu, (other) => `_${other.codePointAt(0)?.toString(16)}_`);

export interface Device {
  readonly id: string;
  readonly name: string | undefined;
  readonly firmware: string;
  readonly quantities: readonly number[];
}

/** The topics and configs of one site. No name gets into a template. */
export class Discovery {
  /** Home Assistant says `online` here when it starts. */
  readonly birthTopic: string;
  readonly gatewayTopic: string;
  private readonly topics: SiteTopics;

  constructor(
    private readonly site: string,
    private readonly prefix: string,
  ) {
    this.topics = siteTopics(site);
    this.birthTopic = `${prefix}/status`;
    this.gatewayTopic = this.topics.out('gateway', 'availability');
  }

  topicsOf(id: string): Record<'config' | 'readings' | 'availability', string> {
    return {
      config: `${this.prefix}/device/${this.deviceId(id)}/config`,
      readings: this.topics.out('readings', id),
      availability: this.topics.out('availability', id),
    };
  }

  /** One message for the whole node, so that it can be cleared without knowing what it held. */
  configOf({ id, name, firmware, quantities }: Device): object {
    const [deviceId, { readings, availability }] = [this.deviceId(id), this.topicsOf(id)];
    const sensors = quantities.map((quantity): [string, object] => {
      const field = fieldOf(quantity);
      const [title, unit, deviceClass] = KINDS[field] ?? [`Quantity ${quantity}`];
      const sensor = {
        platform: 'sensor',
        name: title,
        unique_id: `${deviceId}-${quantity}`,
        state_topic: readings,
        value_template: `{{ value_json.${field} }}`,
        unit_of_measurement: unit,
        device_class: deviceClass,
        // Statistics would take south for the mean of 359° and 1°.
        state_class: quantity === QUANTITIES.windDirectionDeg ? undefined : 'measurement',
        availability: [{ topic: this.gatewayTopic }, { topic: availability }],
        availability_mode: 'all',
      };
      return [`q${quantity}`, sensor];
    });
    return {
      device: { identifiers: [deviceId], name: name ?? id, sw_version: firmware || undefined },
      origin: { name: 'Motewise' },
      components: Object.fromEntries(sensors),
    };
  }

  private deviceId(id: string): string {
    return `motewise-${escaped(this.site)}-${escaped(id)}`;
  }
}

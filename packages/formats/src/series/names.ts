/** Headings as `plainName` leaves them, best first. */
const names = (list: string): readonly string[] => list.split(' ');

/** The column that says when. A shared counter aligns better than a clock. */
export const TIME_NAMES = names(
  'epoch round timestamp datetime time times timems timestampms timeutc ts date t step sample frame index',
);
/** Clocks in numbers. They say when only where no column of dates does. */
export const NUMERIC_TIME_NAMES = names(
  'unixtime unixtimestamp epochms epochtime createdat receivedat elapsed',
);

/** The column that makes a table long. */
export const SENSOR_NAMES = names(
  'sensorid moteid nodeid deviceid entityid sensor mote node device id name',
);
/** Columns that make a table long if they vary. */
export const PLACE_NAMES = names(
  'series sensorname devicename nodename friendlyname entity feedid feed deveui devaddr mac macaddress address serial topic station stationid probe location room host tags tag source site zone',
);

export const QUANTITY_NAMES = names('quantity metric field measurement variable parameter type');
export const VALUE_NAMES = names('value temperature temp temperaturec tempc reading');
export const UNIT_NAMES = names('unit units unitofmeasurement');

/** Never readings. */
export const COUNTER_NAME =
  /^(?:seq(?:uence)?(?:n[or]|num|number)?|(?:packet|pkt|frame|message|msg|entry|record|row|sample|boot)(?:id|n[or]|num|number|count|counter)|fcnt(?:up)?|uptime\w*|millis|micros|row|rowid|record|idx|id|unnamed0)$/;
/** Readings, unless they only ever rise. */
export const LIKELY_COUNTER_NAME =
  /^(?:counter|count|cnt|packets?|pkt|ticks?|n|n[or]|num|number|entry)$/;
/** What a logger says of itself, beside what it measures. */
export const HOUSEKEEPING_NAME =
  /^(?:rssi(?:dbm)?|snr(?:db)?|lqi|linkquality|(?:battery|batt|bat|vbatt?)(?:v|mv|level|voltage|percent|pct)?|lat|latitude|lon|lng|longitude|freeheap)$/;
/** Words about a reading, which do not name its sensor. */
export const REMARK_NAME =
  /status|state|quality|flag|note|comment|remark|mode|alarm|alert|event|trend|label|day|condition/;

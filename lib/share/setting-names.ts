/** Settings travel in a request's URL, beside the parameters that say what runs, where and as whom. */

const NAME = /^[a-z]\w{0,127}$/i;
const STEERS_REQUEST =
  /^(?:query|query_id|user|password|role|profile|quota_key|database|default_format|format|(?:de)?compress|buffer_size|wait_end_of_query|stacktrace|client_protocol_version|close_session|session_(?:id|timeout|check)|param_.*)$/i;

/** Whether a link may carry a setting of this name. The engine itself refuses one that it does not know. */
export function isSettingName(name: string): boolean {
  return NAME.test(name) && !STEERS_REQUEST.test(name);
}

export function onlySettings(settings: Record<string, string>): Record<string, string> {
  return Object.fromEntries(Object.entries(settings).filter(([name]) => isSettingName(name)));
}

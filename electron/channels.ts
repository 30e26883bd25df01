export const CALL_CHANNEL = 'rateshape:call';
export const EVENT_CHANNEL = 'rateshape:event';

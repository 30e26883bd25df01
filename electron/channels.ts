export const CALL_CHANNEL = 'rateshape:call';
export const EVENT_CHANNEL = 'rateshape:event';
export const DROP_CHANNEL = 'rateshape:drop';

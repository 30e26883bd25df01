/** For the forms that take their rates from other tests of the project. */
export type { ToxicitySettings as SeriesSettings } from '../../core/analyses/conditions';
export { bestCommonRate, commonRates } from '../../core/report/common-rates';

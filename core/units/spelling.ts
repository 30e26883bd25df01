import { withLatinFormulas } from '../text/alphabets';

/** Symbols of units in other scripts. A longer one comes before those that it begins with. */
const SYMBOLS: [latin: string, others: string][] = [
  ['mg/L', 'מג["״]ל'],
  ['mmol', 'ммоль'],
  ['µg', 'мкг|微克'],
  ['mg', 'мг|毫克|ملغم|ملغ|ملجم|مجم|มก\\.?|მგ|մգ|מ"ג'],
  ['kg', 'кг|千克'],
  ['mL', 'мл|毫升|مل'],
  ['dm', 'дм'],
  ['cm', 'см'],
  ['min', 'минут[аыи]?|мин\\.?|хв\\.?|分钟|分鐘|分|분|λεπτά|دقيقة|دقیقه|นาที|דקות|دقائق|मिनट|মিনিট|წთ|րոպե'],
  ['s', 'сек\\.?|с|秒|초|วินาที|שניות|ثانية|ثانیه'],
  ['h', 'час(?:ы|ов)?|год\\.?|ч\\.?|小时|小時|時間|시간|ώρες|ساعة|ساعت|ชั่วโมง|ชม\\.?|שעות|ساعات|घंटे|სთ|ժամ'],
  ['d', 'сутки|сут\\.?|дни|天|日|일|ημέρες|วัน|ימים|يوم|روز'],
  ['g', 'г|克|غم|جم|غ|กรัม|גרם|გ|գ'],
  ['L', 'л|升|لتر|ل|ลิตร|ล\\.?|ליטר|ל|لیتر|ლ|լ|ℓ'],
  ['m', 'м'],
];
const PATTERNS = SYMBOLS.map(
  ([latin, others]) => [latin, new RegExp(`(?<!\\p{L})(?:${others})(?![^\\P{L}A-Za-z])`, 'gu')] as const,
);

const DEGREES_IN_WORDS = /^(องศา(เซลเซียส)?|градус\p{L}*|摄氏度|度|도|מעלות|°م|درجة( مئوية)?|درجه( سانتی.?گراد)?)$/u;

/** "mg/L" for "мг/л". A text that is more than a unit comes back as it was. */
export function inLatinUnit(text: string): string {
  if (/^[ -~µμ°²³·]*$/.test(text) && text !== 'oC') return text;
  const degrees = text
    .replace('℃', '°C')
    .replace('℉', '°F')
    .replace(/^[°º˚⁰oо] ?[CС]$/, '°C')
    .replace(/^[º˚] ?F$/, '°F')
    .replace(DEGREES_IN_WORDS, '°C');
  const spaced = degrees
    .replace('／', '/')
    .replace('％', '%')
    .replace(/(?<=мг)(?=\p{Lu})/gu, ' ');
  const latin = PATTERNS.reduce((own, [symbol, pattern]) => own.replace(pattern, symbol), withLatinFormulas(spaced));
  return /[^\P{L}\p{Script=Latin}µμ]/u.test(latin) ? text : latin;
}

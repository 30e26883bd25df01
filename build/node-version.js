/** Why Rateshape cannot be built with a version of Node; undefined if it can. The range is that of its build tools. */
export function whyNotNode(version) {
  const [major, minor] = version.split('.').map(Number);
  const isSupported = (major === 20 && minor >= 19) || (major === 22 && minor >= 12) || major >= 24;
  return isSupported
    ? undefined
    : `Rateshape cannot be built with Node ${version}. It needs Node 20 from 20.19, Node 22 from 22.12, or Node 24 or later. Install one from nodejs.org, and run this again.`;
}

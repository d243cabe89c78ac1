export default {
  agentRules: false,
  experimental: { agentUpgrade: false },
  productionBrowserSourceMaps: true,
  turbopack: { root: import.meta.dirname },
};

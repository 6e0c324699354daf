export { type NetworkSettings, setNetworkSettings } from '../engine/network/settings';

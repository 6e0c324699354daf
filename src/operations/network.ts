export { type NetworkSettings, setNetworkSettings } from '../engine/base/network/settings';

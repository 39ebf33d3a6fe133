// Lists tickets in two states, through a client whose types were generated from the OpenAPI document.
import createClient from 'openapi-fetch';
import type { paths } from './generated/api.js';

declare const process: { argv: string[] };
const [baseUrl, token] = process.argv.slice(2);

const client = createClient<paths>({ baseUrl, headers: { Authorization: `Bearer ${token}` } });
const { data } = await client.GET('/api/v1/tickets', { params: { query: { state: ['open', 'resolved'] } } });

console.log(data?.data.map((ticket) => `${ticket.state} ${ticket.assignee?.name ?? 'unassigned'}`).sort().join(', '));
